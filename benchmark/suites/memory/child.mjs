import { serve } from '../../harness/child.mjs';
import { openLibrary } from '../../harness/libraries.mjs';
import { peakMegabytes } from '../../harness/peak-memory.mjs';
import { scenarios } from './scenarios.mjs';

serve(async ({ library, scenario, count }) => {
  const loop = scenarios.find(({ name }) => name === scenario).loops[library];
  const kept = loop(await openLibrary(library), count);
  return { peakMegabytes: peakMegabytes(), keptCount: kept.length };
});
