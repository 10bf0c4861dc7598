import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { askFreshChild } from '../../harness/child.mjs';
import { hostileCases } from '../../inputs/hostile-cases.mjs';
import { median } from '../../harness/median.mjs';
import { shapes } from '../../inputs/shapes.mjs';

/**
 * @typedef {object} Cost
 * @property {number} inputMegabytes
 * @property {number} milliseconds
 * @property {number} megabytes what the peak RSS rose by
 *
 * @typedef {object} Growth
 * @property {number} targetGrowth
 * @property {{ name: string, small: Cost, large: Cost }[]} shapes at some size and at ten times that
 *
 * @typedef {object} HostileResult
 * @property {string} name
 * @property {string} [limit] that of the `LimitError`, if there was one
 * @property {number} milliseconds of CPU time: the median from bytes or from a string, whichever is higher
 * @property {number} peakMegabytes the highest of all runs
 * @property {boolean} isRight it ended as it should, and the next parse worked
 *
 * @typedef {{ targetMs: number, targetMegabytes: number, cases: HostileResult[] }} HostileResults
 */

/** Ten times the size costs 10 times as much if linear, and 100 times if quadratic. */
const TARGET_GROWTH = 20;
const TARGET_MS = 2000;
const TARGET_MEGABYTES = 1000;

/** In a trial run, each page allowed stands for this much of a shape's size. */
const SIZE_PER_PAGE = 1000;
const RUNS = 3;

const COMMAND = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));
const TELL_USAGE = new URL('../../harness/tell-usage.mjs', import.meta.url).href;

/** @type {(name: string, size: number) => Promise<Cost>} */
async function costOf(name, size) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await askFreshChild('limits/shape-child', { name, size }));
  return {
    inputMegabytes: runs[0].inputMegabytes,
    milliseconds: median(runs.map((run) => run.milliseconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
  };
}

/**
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<Growth>}
 */
export async function measureGrowth({ pageLimit = Infinity }) {
  const results = [];
  for (const { name, size: fullSize } of shapes) {
    const size = Math.min(fullSize, pageLimit * SIZE_PER_PAGE);
    results.push({ name, small: await costOf(name, size / 10), large: await costOf(name, size) });
  }
  return { targetGrowth: TARGET_GROWTH, shapes: results };
}

/** The whole process counts, with its start and its reading of the file. */
function runCommand(path) {
  const args = ['--import', TELL_USAGE, COMMAND, 'query', 'title', path];
  const { output } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const limit = /the limit (\w+)/.exec(output[2])?.[1];
  return { limit, ...JSON.parse(output[3]), isUsable: true };
}

/** @type {(hostile: import('../../inputs/hostile-cases.mjs').HostileCase, path: string, runs: number) => Promise<HostileResult>} */
async function resultOf({ name, write, use, query, isHarmless = false, isHuge }, path, runs) {
  const input = write();
  writeFileSync(path, input);
  const run = (encoding) =>
    use === 'command'
      ? runCommand(path)
      : askFreshChild('limits/child', { path, encoding, use, query });
  const [all, medians] = [[], []];
  const isAlsoString = isHuge && use !== 'command' && typeof input === 'string';
  for (const encoding of isAlsoString ? [null, 'utf8'] : [null]) {
    for (let count = 0; count < runs; count++) all.push(await run(encoding));
    medians.push(median(all.slice(-runs).map(({ milliseconds }) => milliseconds)));
  }
  return {
    name,
    limit: all[0].limit,
    milliseconds: Math.max(...medians),
    peakMegabytes: Math.max(...all.map(({ peakMegabytes }) => peakMegabytes)),
    isRight: all.every(({ isUsable, limit }) => isUsable && isHarmless === (limit === undefined)),
  };
}

/**
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<HostileResults>}
 */
export async function measureHostileCases({ pageLimit, rounds }) {
  const isTrial = pageLimit !== undefined;
  const folder = mkdtempSync(join(tmpdir(), 'fleetdom-hostile-'));
  const cases = [];
  try {
    for (const hostile of hostileCases.filter(({ isHuge }) => !(isHuge && isTrial))) {
      cases.push(await resultOf(hostile, join(folder, 'input.html'), isTrial ? 1 : rounds));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return { targetMs: TARGET_MS, targetMegabytes: TARGET_MEGABYTES, cases };
}
