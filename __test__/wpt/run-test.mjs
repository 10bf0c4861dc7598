import { Worker } from 'node:worker_threads';

/**
 * Runs one test in a worker. The library and the test share that realm, so their `TypeError` is the
 * same, and what the test patches dies with it. Resolves to `{ subtests, error }`.
 */
export async function runTest(test, { root, library, timeout }) {
  const worker = new Worker(new URL('worker.mjs', import.meta.url), {
    workerData: { test, root, library },
    stdout: true,
    stderr: true,
  });
  worker.stdout.resume();
  worker.stderr.resume();
  let timer;
  const outcome = await new Promise((resolve) => {
    const abandon = (error) => resolve({ subtests: [], error });
    timer = setTimeout(abandon, timeout * 1000, `Still running after ${timeout} s`);
    worker.on('message', resolve);
    worker.on('error', (error) => abandon(String(error)));
    worker.on('exit', () => abandon('Ended with no results'));
  });
  clearTimeout(timer);
  await worker.terminate();
  return outcome;
}
