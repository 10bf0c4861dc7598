import { setImmediate } from 'node:timers/promises';
import { serve } from '../../harness/child.mjs';
import { openLibrary, shareOf } from '../../harness/libraries.mjs';
import { consume, isTimeToYield, settle, timeRound } from '../../harness/timing.mjs';
import { workloadNamed } from '../../inputs/workloads/index.mjs';

const WARM_UP_MS = 1000;

/** @type {{ task: import('../../inputs/workloads/workload.mjs').Task, api: any, inputs: string[] }} */
let job;

/**
 * @param {string} html
 * @returns {boolean} whether to yield
 */
function runTask(html) {
  if (job.task(job.api, html, consume)) consume('done');
  return isTimeToYield(html);
}

/** @returns {Promise<void>} */
async function warmUp() {
  const end = performance.now() + WARM_UP_MS;
  for (let index = 0; performance.now() < end; index++) {
    if (runTask(job.inputs[index % job.inputs.length])) await setImmediate();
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
    for (const html of job.inputs) if (runTask(html)) await setImmediate();
  });
});
