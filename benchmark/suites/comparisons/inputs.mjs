// The ways to hand fleetdom a whole page.

import { loadPages } from '../../../__test__/support/pages.mjs';

/** Twice the cores, so that neither waits for the main thread to hand it a page. */
const AT_ONCE = 4;

/**
 * The files are UTF-8 whatever they declare. Here they say so, and bytes give what strings do.
 * @param {number} [limit]
 * @returns {import('../../../__test__/support/pages.mjs').Page[]}
 */
export function loadUTF8Pages(limit) {
  return loadPages(limit).map(({ name, html }) => {
    const declared = html
      .replace(/^\ufeff/, '')
      .replace(/((?:charset|encoding)\s*=\s*["']?)[\w-]+/gi, '$1utf-8');
    return { name, html: Buffer.from(declared).toString() };
  });
}

const common = {
  loadInputs: loadUTF8Pages,
  describe: (document) => document.documentElement.outerHTML,
};

const synchronous = { module: 'fleetdom', task: ({ parseHTML }, input) => parseHTML(input) };

/** @type {import('./index.mjs').Comparison} */
export const bytes = {
  ...common,
  name: 'bytes',
  title: 'parseHTML',
  candidates: [
    { ...synchronous, name: 'from a string' },
    { ...synchronous, name: 'from bytes', takesBytes: true },
  ],
  reference: 'from a string',
  ratios: [{ of: 'from bytes', to: 'from a string', target: 1 }],
};

const offThread = {
  module: 'fleetdom',
  takesBytes: true,
  task: ({ parseHTMLAsync }, input) => parseHTMLAsync(input),
};

const SINGLY = 'one page at a time, not pinned';
const ON_ONE = `${AT_ONCE} at a time, pinned to one core`;
const ON_TWO = `${AT_ONCE} at a time, pinned to two cores`;

/** @type {import('./index.mjs').Comparison} */
export const async = {
  ...common,
  name: 'async',
  title: 'parseHTMLAsync from bytes',
  candidates: [
    { ...synchronous, name: 'parseHTML', takesBytes: true },
    { ...offThread, name: SINGLY },
    { ...offThread, name: ON_ONE, atOnce: AT_ONCE, cores: 1 },
    { ...offThread, name: ON_TWO, atOnce: AT_ONCE, cores: 2 },
  ],
  reference: 'parseHTML',
  ratios: [
    { of: ON_TWO, to: ON_ONE, target: 1.6 },
    { of: ON_TWO, to: SINGLY },
    { of: ON_TWO, to: 'parseHTML' },
  ],
};
