import { serve } from '../../harness/child.mjs';
import { openLibrary, SUBJECT } from '../../harness/libraries.mjs';
import { peakMegabytes } from '../../harness/peak-memory.mjs';
import { shapes } from '../../inputs/shapes.mjs';

// One parse for each process: a later one would find its memory ready at one size, but not at the other.
serve(async ({ name, size }) => {
  const { parser, write, sizeOf } = shapes.find((shape) => shape.name === name);
  const parse = (await openLibrary(SUBJECT))[parser];
  parse(write(1));
  // The input counts, since it grows too. As bytes it is one block, with no garbage beside it.
  const megabytesBefore = peakMegabytes();
  const input = Buffer.from(write(size));
  const start = performance.now();
  const document = parse(input);
  const milliseconds = performance.now() - start;
  const megabytes = peakMegabytes() - megabytesBefore;
  if (sizeOf(document) !== size) throw new Error(`"${name}" has ${sizeOf(document)} of ${size}`);
  return { inputMegabytes: input.length / 1e6, milliseconds, megabytes };
});
