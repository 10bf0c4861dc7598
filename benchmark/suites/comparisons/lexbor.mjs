// Parsing bytes, beside the fastest parser in C. It is given UTF-8, while fleetdom has to find out.

import { generatedPages } from '../../inputs/generated-pages.mjs';
import { loadUTF8Pages } from './inputs.mjs';

const LEXBOR = 'lexbor, in selectolax';

/** @type {import('./index.mjs').Comparison[]} */
export const lexbor = Object.entries({ pages: loadUTF8Pages, ...generatedPages }).map(
  ([kind, loadInputs]) => ({
    name: `lexbor-${kind}`,
    title: `Parsing bytes: ${kind}`,
    loadInputs,
    candidates: [
      {
        name: 'fleetdom',
        module: 'fleetdom',
        takesBytes: true,
        task: ({ parseHTML }, input) => parseHTML(input),
      },
      { name: LEXBOR, module: 'selectolax', pythonScript: 'comparisons/lexbor.py' },
    ],
    describe: (document) =>
      Array.from(document.querySelectorAll('*'), ({ localName }) => localName).join(' '),
    reference: 'fleetdom',
    ratios: [{ of: 'fleetdom', to: LEXBOR, target: 1 }],
  }),
);
