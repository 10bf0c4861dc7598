import { startChild } from '../child.mjs';
import { shareOf, SUBJECT } from '../libraries.mjs';
import { median } from '../median.mjs';

/**
 * @typedef {object} Rate
 * @property {number} megabytesPerSecond the median of `rounds`
 * @property {number[]} rounds
 * @property {number} peakMegabytes
 *
 * @typedef {object} Throughput
 * @property {number} inputCount
 * @property {number} inputMegabytes
 * @property {Record<string, Rate>} libraries
 * @property {string} [fastestPeer]
 * @property {number} [ratio]
 */

/** A library that has used more than this per round so far sits the next round out. */
const SECONDS_ALLOWED_PER_ROUND = 1.5;

// The memory reducer would collect in an idle process, during another library's round.
const NODE_FLAGS = ['--no-memory-reducer'];

/**
 * @param {import('../pages.mjs').Page[]} inputs
 * @returns {number}
 */
function megabytesOf(inputs) {
  return inputs.reduce((sum, { html }) => sum + Buffer.byteLength(html), 0) / 1e6;
}

/**
 * @param {Record<string, Rate>} rates
 * @returns {{ fastestPeer?: string, ratio?: number }}
 */
function compareWithPeers(rates) {
  const [fastestPeer] = Object.keys(rates)
    .filter((library) => library !== SUBJECT)
    .toSorted((a, b) => rates[b].megabytesPerSecond - rates[a].megabytesPerSecond);
  if (!fastestPeer || !rates[SUBJECT]) return {};
  const ratio = rates[SUBJECT].megabytesPerSecond / rates[fastestPeer].megabytesPerSecond;
  return { fastestPeer, ratio };
}

/**
 * Times a workload with one process per library. They take turns, so noise hits all alike.
 * @param {import('../workloads/workload.mjs').Workload} workload
 * @param {import('../options.mjs').Options} options
 * @returns {Promise<Throughput>}
 */
export async function measureThroughput(workload, { libraries, rounds, pageLimit, isAbridged }) {
  const inputs = workload.loadInputs(pageLimit);
  const inputMegabytes = megabytesOf(inputs);
  const runners = [];
  try {
    for (const library of libraries.filter((name) => name in workload.tasks)) {
      const child = startChild('throughput', NODE_FLAGS);
      const megabytes = megabytesOf(shareOf(inputs, library, isAbridged));
      runners.push({ library, child, megabytes, rates: [], seconds: 0, peakMegabytes: 0 });
      await child.ask({
        command: 'warm up',
        library,
        workload: workload.name,
        pageLimit,
        isAbridged,
      });
    }
    for (let round = 0; round < rounds; round++) {
      for (const runner of runners) {
        if (runner.seconds > round * SECONDS_ALLOWED_PER_ROUND) continue;
        const { library, child } = runner;
        const { passes, seconds, peakMegabytes } = await child.ask({ command: 'time', library });
        runner.rates.push((passes * runner.megabytes) / seconds);
        runner.seconds += seconds;
        runner.peakMegabytes = peakMegabytes;
      }
    }
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
  const results = Object.fromEntries(
    runners.map(({ library, rates, peakMegabytes }) => [
      library,
      { megabytesPerSecond: median(rates), rounds: rates, peakMegabytes },
    ]),
  );
  return {
    inputCount: inputs.length,
    inputMegabytes,
    libraries: results,
    ...compareWithPeers(results),
  };
}
