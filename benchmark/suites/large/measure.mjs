import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { askFreshChild } from '../../harness/child.mjs';
import { median } from '../../harness/median.mjs';
import { largeDocuments } from '../../inputs/large-documents.mjs';

/**
 * @typedef {object} LargeResult
 * @property {string} name
 * @property {number} megabytes
 * @property {string} [limit] the one that refused the document, which none should
 * @property {number} milliseconds of CPU time
 * @property {number} peakMegabytes
 * @property {number} [stepsPerByte] the lowest `maxStepsPerByte` that lets the document through
 */

/** @typedef {(limits?: object) => Promise<{ limit?: string, milliseconds: number, peakMegabytes: number }>} Parse */

/** @type {(parse: Parse) => Promise<number>} */
async function lowestStepsPerByte(parse) {
  const passes = async (maxStepsPerByte) => !(await parse({ maxStepsPerByte })).limit;
  let [refused, passed] = [0, 32];
  while (passed - refused > 1) {
    const middle = (refused + passed) >> 1;
    if (await passes(middle)) passed = middle;
    else refused = middle;
  }
  return passed;
}

/**
 * A trial run makes each document as many megabytes long as it allows pages.
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<LargeResult[]>}
 */
export async function measureLargeDocuments({ pageLimit = Infinity, rounds }) {
  const folder = mkdtempSync(join(tmpdir(), 'fleetdom-large-'));
  const path = join(folder, 'input');
  const results = [];
  try {
    for (const { name, write, use, megabytes: fullSize } of largeDocuments) {
      const megabytes = Math.min(fullSize, pageLimit);
      writeFileSync(path, write(megabytes * 1e6));
      /** @type {Parse} */
      const parse = (limits) => askFreshChild('limits/child', { path, use, limits });
      const runs = [];
      while (runs.length < rounds) runs.push(await parse());
      const [{ limit }] = runs;
      results.push({
        name,
        megabytes,
        limit,
        milliseconds: median(runs.map((run) => run.milliseconds)),
        peakMegabytes: Math.max(...runs.map((run) => run.peakMegabytes)),
        stepsPerByte: limit ? undefined : await lowestStepsPerByte(parse),
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return results;
}
