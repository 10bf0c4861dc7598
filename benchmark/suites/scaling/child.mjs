import { serve } from '../../harness/child.mjs';
import { openLibrary, SUBJECT } from '../../harness/libraries.mjs';
import { loops } from '../../../__test__/support/loops.mjs';
import { median } from '../../harness/median.mjs';

const RUNS = 3;

serve(async ({ loop, sizes }) => {
  const { prepare } = loops.find(({ name }) => name === loop);
  const { DOMParser } = await openLibrary(SUBJECT);
  const time = (size) => {
    const run = prepare(new DOMParser().parseFromString('<!doctype html>', 'text/html'), size);
    const start = performance.now();
    const count = run();
    const milliseconds = performance.now() - start;
    if (count !== size) throw new Error(`"${loop}" counted ${count} of ${size}`);
    return milliseconds;
  };
  // Without a warm-up, the compiler's time would make the small size look slow.
  time(sizes[0]);
  return sizes.map((size) => median(Array.from({ length: RUNS }, () => time(size))));
});
