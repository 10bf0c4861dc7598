import { setImmediate, setTimeout } from 'node:timers/promises';
import { serve } from '../child.mjs';
import { openLibrary, shareOf } from '../libraries.mjs';
import { peakMegabytes } from '../peak-memory.mjs';
import { workloadNamed } from '../workloads/index.mjs';

const WARM_UP_MS = 1000;
const SHORTEST_ROUND_MS = 600;
const QUIET_MS = 25;
const QUIET_CPU_SHARE = 0.05;
const LONGEST_SETTLE_MS = 2000;

/** @type {{ task: import('../workloads/workload.mjs').Task, api: any, inputs: string[] }} */
let job;
let checksum = 0;

/**
 * Reads a character, because V8 does not join a concatenated string until it is used.
 * @param {string | null | undefined} result
 * @returns {void}
 */
function consume(result) {
  if (result) checksum = (checksum + result.length + result.charCodeAt(0)) | 0;
}

/**
 * @param {string} html
 * @returns {Promise<void>}
 */
async function runTask(html) {
  if (job.task(job.api, html, consume)) checksum = (checksum + 1) | 0;
  // Native finalizers run only from the event loop, and they are part of a library's cost.
  await setImmediate();
}

/** @returns {Promise<void>} */
async function warmUp() {
  const end = performance.now() + WARM_UP_MS;
  for (let index = 0; performance.now() < end; index++) {
    await runTask(job.inputs[index % job.inputs.length]);
  }
}

/** @returns {Promise<{ passes: number, seconds: number }>} the time of whole passes over the inputs */
async function timeRound() {
  const start = performance.now();
  let passes = 0;
  do {
    for (const html of job.inputs) await runTask(html);
    passes++;
  } while (performance.now() - start < SHORTEST_ROUND_MS);
  return { passes, seconds: (performance.now() - start) / 1000 };
}

/**
 * Waits out the collector's and the compiler's threads, which would slow the next library.
 * @returns {Promise<void>}
 */
async function settle() {
  const end = performance.now() + LONGEST_SETTLE_MS;
  while (performance.now() < end) {
    const before = process.cpuUsage();
    await setTimeout(QUIET_MS);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < QUIET_MS * QUIET_CPU_SHARE) return;
  }
}

serve(async ({ command, library, workload, pageLimit, isAbridged }) => {
  if (command === 'warm up') {
    const { tasks, loadInputs } = workloadNamed(workload);
    const inputs = shareOf(loadInputs(pageLimit), library, isAbridged).map(({ html }) => html);
    job = { task: tasks[library], api: await openLibrary(library), inputs };
    await warmUp();
    await settle();
    return { checksum };
  }
  const round = await timeRound();
  await settle();
  return { ...round, peakMegabytes: peakMegabytes(), checksum };
});
