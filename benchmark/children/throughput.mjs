import { setImmediate } from 'node:timers/promises';
import { serve } from '../child.mjs';
import { openLibrary, shareOf } from '../libraries.mjs';
import { consume, settle, timeRound } from '../timing.mjs';
import { workloadNamed } from '../workloads/index.mjs';

const WARM_UP_MS = 1000;

/** @type {{ task: import('../workloads/workload.mjs').Task, api: any, inputs: string[] }} */
let job;

/**
 * @param {string} html
 * @returns {Promise<void>}
 */
async function runTask(html) {
  if (job.task(job.api, html, consume)) consume('done');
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

serve(async ({ command, library, workload, pageLimit, isAbridged }) => {
  if (command === 'warm up') {
    const { tasks, loadInputs } = workloadNamed(workload);
    const inputs = shareOf(loadInputs(pageLimit), library, isAbridged).map(({ html }) => html);
    job = { task: tasks[library], api: await openLibrary(library), inputs };
    await warmUp();
    await settle();
    return {};
  }
  return timeRound(async () => {
    for (const html of job.inputs) await runTask(html);
  });
});
