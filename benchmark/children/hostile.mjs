import { serve } from '../child.mjs';
import { openLibrary, SUBJECT } from '../libraries.mjs';
import { peakMegabytes } from '../peak-memory.mjs';
import { hostileCases } from '../shapes.mjs';

serve(async ({ name }) => {
  const { write, use = 'parseHTML' } = hostileCases.find((hostile) => hostile.name === name);
  const { parseHTML, parseXML, LimitError } = await openLibrary(SUBJECT);
  const uses = { parseHTML, parseXML, querySelector: (text) => parseHTML('').querySelector(text) };
  const input = write();
  let limit;
  const start = performance.now();
  try {
    uses[use](input);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    limit = error.limit;
  }
  const milliseconds = performance.now() - start;
  const isUsable = parseHTML('<p>next').querySelector('p').textContent === 'next';
  return { limit, milliseconds, peakMegabytes: peakMegabytes(), isUsable };
});
