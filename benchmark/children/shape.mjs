import { serve } from '../child.mjs';
import { openLibrary, SUBJECT } from '../libraries.mjs';
import { median } from '../median.mjs';
import { peakMegabytes } from '../peak-memory.mjs';
import { shapes } from '../shapes.mjs';

const RUNS = 5;

serve(async ({ name, size }) => {
  const { parser, write, sizeOf } = shapes.find((shape) => shape.name === name);
  const parse = (await openLibrary(SUBJECT))[parser];
  parse(write(1));
  // The input counts, since it grows too. As bytes it is one block, with no garbage beside it.
  const megabytesBefore = peakMegabytes();
  const input = Buffer.from(write(size));
  const document = parse(input);
  const megabytes = peakMegabytes() - megabytesBefore;
  if (sizeOf(document) !== size) throw new Error(`"${name}" has ${sizeOf(document)} of ${size}`);

  const time = () => {
    const start = performance.now();
    parse(input);
    return performance.now() - start;
  };
  const milliseconds = median(Array.from({ length: RUNS }, time));
  return { inputMegabytes: input.length / 1e6, milliseconds, megabytes };
});
