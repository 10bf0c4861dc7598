// A comparison times several ways to do one job, whether they are peers or fleetdom's own. Unlike a
// workload's, its tasks may be asynchronous, and its answers are checked without a browser.

import { async, bytes } from './inputs.mjs';
import { lexbor } from './lexbor.mjs';
import { sanitize } from './sanitize.mjs';
import { rewrite, sax, xmlSAX } from './streams.mjs';

/**
 * @callback Task
 * @param {any} api the exports of the candidate's module
 * @param {string | Buffer} input
 * @param {(result: string | null | undefined) => void} emit
 * @returns {unknown} a promise, if the work goes on
 *
 * @typedef {object} Candidate
 * @property {string} name
 * @property {string} module
 * @property {Task} [task]
 * @property {string} [pythonScript] takes the place of a task. `module` is then a package on PyPI
 * @property {boolean} [takesBytes] it is given each input as UTF-8
 * @property {number} [atOnce] how many tasks are under way at a time
 * @property {number} [cores] how many its process is pinned to, with all its threads
 *
 * @typedef {object} Comparison
 * @property {string} name
 * @property {string} title
 * @property {(limit?: number) => import('../../../__test__/support/pages.mjs').Page[]} loadInputs
 * @property {Candidate[]} candidates
 * @property {string} reference the candidate whose answers the others must give
 * @property {(result: any) => string} [describe] adds what a task returns to its answer, untimed
 * @property {{ of: string, to: string, target?: number }[]} ratios between the candidates' rates
 */

/** @type {Comparison[]} */
export const comparisons = [bytes, async, sax, rewrite, xmlSAX, sanitize, ...lexbor];
