import { askFreshChild } from '../../harness/child.mjs';
import { loops } from '../../../__test__/support/loops.mjs';

/**
 * @typedef {object} Scaling
 * @property {number} targetGrowth
 * @property {{ name: string, size: number, smallMs: number, largeMs: number }[]} loops the times
 *   at `size` and at ten times that
 */

/** Ten times the size takes 10 times as long if linear, and 100 times if quadratic. */
const TARGET_GROWTH = 30;

/** In a trial run, each page allowed stands for this many nodes. */
const NODES_PER_PAGE = 1000;

/**
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<Scaling>}
 */
export async function measureScaling({ pageLimit = Infinity }) {
  const results = [];
  for (const loop of loops) {
    const size = Math.min(loop.size, pageLimit * NODES_PER_PAGE) / 10;
    const request = { loop: loop.name, sizes: [size, size * 10] };
    const [smallMs, largeMs] = await askFreshChild('scaling/child', request);
    results.push({ name: loop.name, size, smallMs, largeMs });
  }
  return { targetGrowth: TARGET_GROWTH, loops: results };
}
