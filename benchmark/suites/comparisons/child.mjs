import { setImmediate } from 'node:timers/promises';
import { serve } from '../../harness/child.mjs';
import { contests } from './index.mjs';
import { digest } from '../../harness/digest.mjs';
import { consume, isTimeToYield, settle, timeRound } from '../../harness/timing.mjs';

/** @type {{ entrant: import('./index.mjs').Entrant, api: any, inputs: unknown[] }} */
let job;

/**
 * @param {(input: any, index: number) => unknown} use
 * @returns {Promise<void>}
 */
async function forEachInput(use) {
  const queue = job.inputs.entries();
  async function drain() {
    for (const [index, input] of queue) {
      await use(input, index);
      if (isTimeToYield(input)) await setImmediate();
    }
  }
  await Promise.all(Array.from({ length: job.entrant.atOnce ?? 1 }, drain));
}

/**
 * The pass that collects the answers is also the warm-up.
 * @param {import('./index.mjs').Contest['describe']} describe
 * @returns {Promise<string[]>}
 */
async function collectDigests(describe) {
  const digests = [];
  await forEachInput(async (input, index) => {
    const results = [];
    const returned = await job.entrant.task(job.api, input, (result) => results.push(result));
    digests[index] = digest(JSON.stringify([results, describe?.(returned)]));
  });
  await settle();
  return digests;
}

serve(async ({ command, contest, name, pageLimit }) => {
  if (command === 'time') {
    return timeRound(() => forEachInput((input) => job.entrant.task(job.api, input, consume)));
  }
  const { entrants, loadInputs, describe } = contests.find((each) => each.name === contest);
  const entrant = entrants.find((each) => each.name === name);
  const inputs = loadInputs(pageLimit).map(({ html }) =>
    entrant.takesBytes ? Buffer.from(html) : html,
  );
  job = { entrant, api: await import(entrant.module), inputs };
  return collectDigests(describe);
});
