import { askFreshChild } from '../../harness/child.mjs';
import { SUBJECT } from '../../harness/libraries.mjs';

/**
 * @typedef {object} MemoryPeaks
 * @property {string} name
 * @property {number} count
 * @property {string} unit
 * @property {number} targetMegabytes
 * @property {Record<string, number>} peakMegabytes by library
 * @property {Record<string, string>} absent
 */

/** The others are plain JavaScript, which the collector frees in any loop. */
const NATIVE_LIBRARIES = [SUBJECT, 'domparser-rs'];

/**
 * @param {import('./scenarios.mjs').Scenario} scenario
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<MemoryPeaks>}
 */
export async function measureMemory(scenario, { libraries, isAbridged, pageLimit = Infinity }) {
  const { name, unit, loops, absent, targetMegabytes } = scenario;
  const count = Math.min(scenario.count, pageLimit);
  /** @type {Record<string, number>} */
  const peakMegabytes = {};
  for (const library of isAbridged ? NATIVE_LIBRARIES : libraries) {
    if (!(library in loops) || library in absent) continue;
    const reply = await askFreshChild('memory/child', { library, scenario: name, count });
    peakMegabytes[library] = reply.peakMegabytes;
  }
  return { name, count, unit, targetMegabytes, peakMegabytes, absent };
}
