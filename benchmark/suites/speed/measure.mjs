import { startChild } from '../../harness/child.mjs';
import { shareOf, SUBJECT } from '../../harness/libraries.mjs';
import { megabytesOf, NODE_FLAGS, timeInterleaved } from '../../harness/rounds.mjs';

/**
 * @typedef {import('../../harness/rounds.mjs').Rate} Rate
 *
 * @typedef {object} Throughput
 * @property {number} inputCount
 * @property {number} inputMegabytes
 * @property {Record<string, Rate>} libraries
 * @property {string} [fastestPeer]
 * @property {number} [ratio]
 */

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
 * Times a workload with one process per library.
 * @param {import('../../inputs/workloads/workload.mjs').Workload} workload
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<Throughput>}
 */
export async function measureThroughput(workload, { libraries, rounds, pageLimit, isAbridged }) {
  const inputs = workload.loadInputs(pageLimit);
  const inputMegabytes = megabytesOf(inputs);
  const runners = [];
  try {
    for (const library of libraries.filter((name) => name in workload.tasks)) {
      const child = startChild('speed/child', NODE_FLAGS);
      const megabytes = megabytesOf(shareOf(inputs, library, isAbridged));
      runners.push({ name: library, child, megabytes });
      await child.ask({
        command: 'warm up',
        library,
        workload: workload.name,
        pageLimit,
        isAbridged,
      });
    }
    const rates = await timeInterleaved(runners, rounds);
    return {
      inputCount: inputs.length,
      inputMegabytes,
      libraries: rates,
      ...compareWithPeers(rates),
    };
  } finally {
    await Promise.all(runners.map(({ child }) => child.stop()));
  }
}
