// The child's side of a timed round.

import { setTimeout } from 'node:timers/promises';
import { peakMegabytes } from './peak-memory.mjs';

export const SHORTEST_ROUND_MS = 600;
const QUIET_MS = 25;
const QUIET_CPU_SHARE = 0.05;
const LONGEST_SETTLE_MS = 2000;
const LENGTH_PER_YIELD = 8192;

let checksum = 0;
let lengthSinceYield = 0;

/**
 * Native finalizers run only from the event loop, and they are part of a library's cost. A turn of
 * the loop takes longer than a snippet's parse, so small inputs share one.
 * @param {string | Buffer} input that was just done
 * @returns {boolean}
 */
export function isTimeToYield(input) {
  lengthSinceYield += input.length;
  if (lengthSinceYield < LENGTH_PER_YIELD) return false;
  lengthSinceYield = 0;
  return true;
}

/**
 * Reads a character, because V8 does not join a concatenated string until it is used.
 * @param {string | null | undefined} result
 * @returns {void}
 */
export function consume(result) {
  if (result) checksum = (checksum + result.length + result.charCodeAt(0)) | 0;
}

/**
 * Waits out the collector's and the compiler's threads, which would slow the next library.
 * @returns {Promise<void>}
 */
export async function settle() {
  const end = performance.now() + LONGEST_SETTLE_MS;
  while (performance.now() < end) {
    const before = process.cpuUsage();
    await setTimeout(QUIET_MS);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < QUIET_MS * QUIET_CPU_SHARE) return;
  }
}

/**
 * Times whole passes over the inputs.
 * @param {() => Promise<unknown>} pass
 * @returns {Promise<{ passes: number, seconds: number, peakMegabytes: number, checksum: number }>}
 */
export async function timeRound(pass) {
  const start = performance.now();
  let passes = 0;
  do {
    await pass();
    passes++;
  } while (performance.now() - start < SHORTEST_ROUND_MS);
  const seconds = (performance.now() - start) / 1000;
  await settle();
  return { passes, seconds, peakMegabytes: peakMegabytes(), checksum };
}
