import { startChild } from '../../harness/child.mjs';
import { median } from '../../harness/median.mjs';

/**
 * @typedef {object} SoakedPath
 * @property {string} name
 * @property {number[]} megabytes the median RSS in each tenth of the run
 * @property {number} growthMegabytes
 * @property {boolean} [isFlat] absent if the run was too short to tell
 * @property {boolean} isRight
 */

/** @typedef {{ count: number, targetMegabytes: number, paths: SoakedPath[] }} Soak */

const PATHS = ['sync', 'async', 'batch'];
const PAGE_COUNT = 200_000;
const SAMPLE_COUNT = 10;
/** Over the 100,000 pages between the two parts that are compared, it is 100 bytes a page. */
const TARGET_MEGABYTES = 5;
/** V8 would grow its young generation to this size in steps, the last of them minutes in. */
const NODE_FLAGS = ['--min-semi-space-size=16', '--max-semi-space-size=16'];
/** A shorter run is still warming up when the comparison starts. */
const LEAST_JUDGED = 100_000;

/**
 * From the third to the fifth tenth of a run, to its last three. RSS rises and falls with the
 * collector, so medians are compared.
 * @param {number[][]} readings
 * @returns {number}
 */
function growthOf(readings) {
  return median(readings.slice(7).flat()) - median(readings.slice(2, 5).flat());
}

/**
 * Passes many pages through each path, in a process of its own. Nothing is timed, so all run at once.
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<Soak>}
 */
export async function measureSoak({ pageLimit = PAGE_COUNT }) {
  const count = Math.max(pageLimit, SAMPLE_COUNT);
  const soak = async (name) => {
    const request = { path: name, count, sampleCount: SAMPLE_COUNT };
    const child = startChild('soak/child', NODE_FLAGS);
    const { readings, isRight } = await child.ask(request).finally(child.stop);
    const growthMegabytes = growthOf(readings);
    const isFlat = count < LEAST_JUDGED ? undefined : growthMegabytes < TARGET_MEGABYTES;
    return { name, megabytes: readings.map(median), growthMegabytes, isFlat, isRight };
  };
  return { count, targetMegabytes: TARGET_MEGABYTES, paths: await Promise.all(PATHS.map(soak)) };
}
