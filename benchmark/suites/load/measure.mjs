import { askFreshChild } from '../../harness/child.mjs';
import { median } from '../../harness/median.mjs';

/**
 * @typedef {object} LoadTimes
 * @property {number} targetMs
 * @property {Record<string, { loadMs: number, readyMs: number }>} libraries `loadMs` is the
 *   `require` or `import` alone; `readyMs` adds a first tiny parse, which needs any native binary
 */

const TARGET_MS = 20;

/**
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<LoadTimes>} medians over one fresh process per round
 */
export async function measureLoadTimes({ libraries, rounds }) {
  const samples = new Map(libraries.map((library) => [library, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [library, times] of samples) {
      times.push(await askFreshChild('load/child', { library }));
    }
  }
  const medians = [...samples].map(([library, times]) => [
    library,
    {
      loadMs: median(times.map(({ loadMs }) => loadMs)),
      readyMs: median(times.map(({ readyMs }) => readyMs)),
    },
  ]);
  return { targetMs: TARGET_MS, libraries: Object.fromEntries(medians) };
}
