import { readFileSync } from 'node:fs';
import { serve } from '../../harness/child.mjs';
import { cpuMilliseconds } from '../../harness/cpu-time.mjs';
import { openLibrary, SUBJECT } from '../../harness/libraries.mjs';
import { peakMegabytes } from '../../harness/peak-memory.mjs';

serve(async ({ path, encoding, use = 'parseHTML', query, limits }) => {
  const { parseHTML, parseXML, extract, LimitError } = await openLibrary(SUBJECT);
  const uses = {
    parseHTML: (input) => parseHTML(input, { limits }),
    parseXML: (input) => parseXML(input, { limits }),
    recoverXML: (input) => parseXML(input, { limits, recover: true }),
    querySelector: (input) => parseHTML(input).querySelector(query),
    evaluate(input) {
      const document = parseHTML(input);
      return document.evaluate(query, document);
    },
    extract: (input) => extract(input, { all: [query] }),
  };
  const input = readFileSync(path, encoding);
  let limit;
  const start = cpuMilliseconds();
  try {
    uses[use](input);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    limit = error.limit;
  }
  const milliseconds = cpuMilliseconds() - start;
  const isUsable = parseHTML('<p>next').querySelector('p').textContent === 'next';
  return { limit, milliseconds, peakMegabytes: peakMegabytes(), isUsable };
});
