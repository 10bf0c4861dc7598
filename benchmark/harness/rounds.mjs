// The parent's side of timed rounds.

import { median } from './median.mjs';

/**
 * @typedef {object} Rate
 * @property {number} megabytesPerSecond the median of `rounds`
 * @property {number[]} rounds
 * @property {number} peakMegabytes
 *
 * @typedef {{ name: string, child: import('./child.mjs').Child, megabytes: number }} Runner
 */

/** A library that has used more than this per round so far sits the next round out. */
const SECONDS_ALLOWED_PER_ROUND = 1.5;

// The memory reducer would collect in an idle process, during another library's round.
export const NODE_FLAGS = ['--no-memory-reducer'];

/**
 * @param {import('../../__test__/support/pages.mjs').Page[]} inputs
 * @returns {number}
 */
export function megabytesOf(inputs) {
  return inputs.reduce((sum, { html }) => sum + Buffer.byteLength(html), 0) / 1e6;
}

/**
 * Times processes that are warmed up. Their rounds alternate, so that noise hits all alike.
 * @param {Runner[]} runners
 * @param {number} roundCount
 * @returns {Promise<Record<string, Rate>>} by name
 */
export async function timeInterleaved(runners, roundCount) {
  const tallies = runners.map((runner) => ({ ...runner, rounds: [], seconds: 0 }));
  for (let round = 0; round < roundCount; round++) {
    for (const tally of tallies) {
      if (tally.seconds > round * SECONDS_ALLOWED_PER_ROUND) continue;
      const { name, child, megabytes } = tally;
      const { passes, seconds, peakMegabytes } = await child.ask({ command: 'time', name });
      tally.rounds.push((passes * megabytes) / seconds);
      tally.seconds += seconds;
      tally.peakMegabytes = peakMegabytes;
    }
  }
  return Object.fromEntries(
    tallies.map(({ name, rounds, peakMegabytes }) => [
      name,
      { megabytesPerSecond: median(rounds), rounds, peakMegabytes },
    ]),
  );
}
