import { askFreshChild } from '../child.mjs';
import { median } from '../median.mjs';
import { hostileCases, shapes } from '../shapes.mjs';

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
 * @property {number} milliseconds
 * @property {number} peakMegabytes
 * @property {boolean} isRight it ended as it should, and the next parse worked
 *
 * @typedef {{ targetMs: number, targetMegabytes: number, cases: HostileResult[] }} Hostility
 */

/** Ten times the size costs 10 times as much if linear, and 100 times if quadratic. */
const TARGET_GROWTH = 20;
const TARGET_MS = 2000;
const TARGET_MEGABYTES = 1000;

/** In a trial run, each page allowed stands for this much of a shape's size. */
const SIZE_PER_PAGE = 1000;
const RUNS = 3;

/** @type {(name: string, size: number) => Promise<Cost>} */
async function costOf(name, size) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await askFreshChild('shape', { name, size }));
  return {
    inputMegabytes: runs[0].inputMegabytes,
    milliseconds: median(runs.map((run) => run.milliseconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
  };
}

/**
 * @param {import('../options.mjs').Options} options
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

/**
 * @param {import('../options.mjs').Options} options
 * @returns {Promise<Hostility>}
 */
export async function measureHostileCases({ pageLimit }) {
  const cases = [];
  for (const { name, isHarmless = false, isHuge } of hostileCases) {
    if (isHuge && pageLimit !== undefined) continue;
    const { isUsable, ...result } = await askFreshChild('hostile', { name });
    const isRight = isUsable && isHarmless === (result.limit === undefined);
    cases.push({ name, ...result, isRight });
  }
  return { targetMs: TARGET_MS, targetMegabytes: TARGET_MEGABYTES, cases };
}
