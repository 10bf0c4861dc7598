import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** @typedef {{ name: string, html: string }} Page */

const require = createRequire(import.meta.url);
const directory = join(dirname(require.resolve('htmlparser-benchmark/package.json')), 'files');

/** @returns {string[]} the file names of the pages, in a fixed order */
export function listPages() {
  return readdirSync(directory).toSorted();
}

/**
 * @param {string} name
 * @returns {string} a new flat string on every call
 */
export function readPage(name) {
  return readFileSync(join(directory, name), 'utf8');
}

/**
 * The real pages of the npm package `htmlparser-benchmark`.
 * @param {number} [limit] read only this many
 * @returns {Page[]}
 */
export function loadPages(limit) {
  return listPages()
    .slice(0, limit)
    .map((name) => ({ name, html: readPage(name) }));
}
