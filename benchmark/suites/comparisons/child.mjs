import { setImmediate } from 'node:timers/promises';
import { serve } from '../../harness/child.mjs';
import { comparisons } from './index.mjs';
import { digest } from '../../harness/digest.mjs';
import { consume, isTimeToYield, settle, timeRound } from '../../harness/timing.mjs';

/** @type {{ candidate: import('./index.mjs').Candidate, api: any, inputs: unknown[] }} */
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
  await Promise.all(Array.from({ length: job.candidate.atOnce ?? 1 }, drain));
}

/**
 * The pass that collects the answers is also the warm-up.
 * @param {import('./index.mjs').Comparison['describe']} describe
 * @returns {Promise<string[]>}
 */
async function collectDigests(describe) {
  const digests = [];
  await forEachInput(async (input, index) => {
    const results = [];
    const returned = await job.candidate.task(job.api, input, (result) => results.push(result));
    digests[index] = digest(JSON.stringify([results, describe?.(returned)]));
  });
  await settle();
  return digests;
}

serve(async ({ command, comparison, name, pageLimit }) => {
  if (command === 'time') {
    return timeRound(() => forEachInput((input) => job.candidate.task(job.api, input, consume)));
  }
  const { candidates, loadInputs, describe } = comparisons.find((each) => each.name === comparison);
  const candidate = candidates.find((each) => each.name === name);
  const inputs = loadInputs(pageLimit).map(({ html }) =>
    candidate.takesBytes ? Buffer.from(html) : html,
  );
  job = { candidate, api: await import(candidate.module), inputs };
  return collectDigests(describe);
});
