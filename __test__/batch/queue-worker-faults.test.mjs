// Only an input that kills workers gets an error record for what becomes of a worker.

import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { closeSync, constants, cpSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { BINARY, folderWith } from '../support/cli.mjs';
import * as queue from '../support/queue.mjs';
import { errorCount, launchWorker, redisTest } from '../support/redis.mjs';
import { until, watch } from '../support/runs.mjs';

const { assertGives, assertStops, beforeEachJob, cwd, launchBatch, outcomesOf } = queue;

const IMPATIENT = ['--stall-timeout', '0.2'];
const DIES = beforeEachJob("process.kill(process.pid, 'SIGKILL')");

/** A copy of the pages for `--root`, in which reading the second never ends. */
function hangingDisk(t) {
  const root = folderWith();
  const pipe = join(root, 'pages/00001.html');
  cpSync(join(cwd, 'pages'), join(root, 'pages'), { recursive: true });
  rmSync(pipe);
  spawnSync('mkfifo', [pipe]);
  const isRead = () => {
    try {
      const file = openSync(pipe, constants.O_WRONLY | constants.O_NONBLOCK);
      t.after(() => closeSync(file));
      return true;
    } catch {
      return false;
    }
  };
  return { flags: ['--root', root], isRead };
}

const hasEnded = ({ child }) => child.exitCode !== null || child.signalCode !== null;

// These mostly wait, and each has its own Redis.
describe('a fault of a worker', { concurrency: 4 }, () => {
  redisTest('workers that die of every job stop the run', async (t, { url }) => {
    const batch = launchBatch(t, url, ['pages/00000.html']);
    while (!hasEnded(batch)) {
      const worker = await launchWorker(t, url, IMPATIENT, DIES);
      await Promise.race([worker.ended, batch.ended]);
    }
    await assertStops(batch, /Workers die of every job/);
  });

  redisTest('an input that kills every worker ends as an error record', async (t, { url }) => {
    const { flags, isRead } = hangingDisk(t);
    const batch = launchBatch(t, url);
    let deaths = 0;
    for (; ; deaths++) {
      const worker = await launchWorker(t, url, [...IMPATIENT, ...flags]);
      await until(() => hasEnded(batch) || isRead());
      if (hasEnded(batch)) break;
      await worker.stop('SIGKILL');
    }
    const { status, stdout } = await batch.ended;
    assert.deepEqual(outcomesOf(stdout), ['Page 0', 'ERR_WORKER_FAILED', 'Page 2']);
    assert.ok(deaths >= 4);
    assert.equal(status, 1);
  });

  for (const mayList of [true, false]) {
    const title = `blocked event loops blame no input, ${mayList ? 'with' : 'without'} CLIENT LIST`;
    redisTest(title, async (t, { url, client }) => {
      if (!mayList) await client.acl('SETUSER', 'default', '-client');
      const gate = join(folderWith(), 'gate');
      const blocked = beforeEachJob(`
        const fs = require('node:fs'), pause = new Int32Array(new SharedArrayBuffer(4));
        console.error('Blocked');
        while (!fs.existsSync(${JSON.stringify(gate)})) Atomics.wait(pause, 0, 0, 20)`);
      const batch = launchBatch(t, url, ['pages/00000.html']);
      // Two lose their locks, so the third finds that the job has stalled too often.
      let worker;
      for (let count = 0; count < 3; count++) {
        worker = await launchWorker(t, url, IMPATIENT, blocked);
        if (count < 2) await until(() => worker.seen.stderr.includes('Blocked'));
      }
      const refused = await errorCount(client, 'NOPERM');
      // The batch posts the job again, or asks for the list more often than it would need to.
      await until(
        async () =>
          worker.seen.stderr.includes('Blocked') ||
          (await errorCount(client, 'NOPERM')) > refused + 6,
      );
      // It is still the first job, and none that looks for a culprit.
      assert.match(`${await client.keys('fleetdom:*:job:*')}`, /^[^,]*-0$/);
      writeFileSync(gate, '');
      await assertGives(batch, ['Page 0']);
    });
  }

  redisTest("a hung disk's job goes to another worker too", async (t, { url }) => {
    const { flags, isRead } = hangingDisk(t);
    const hung = await launchWorker(t, url, [...IMPATIENT, ...flags]);
    const batch = launchBatch(t, url, ['pages/00001.html']);
    await until(isRead);
    await launchWorker(t, url);
    await assertGives(batch, ['Page 1']);
    // It has dropped the job, or it would wait for that.
    hung.child.kill('SIGTERM');
    await until(() => hung.seen.stderr.includes('Stopped after 0 documents'));
  });

  redisTest("one worker's long stall timeout holds up no other's job", async (t, redis) => {
    const { url, client } = redis;
    const key = 'bull:fleetdom:stalled-check';
    const patient = await launchWorker(t, url, ['--stall-timeout', '3600']);
    await until(() => client.exists(key));
    assert.ok((await client.pttl(key)) <= 2000);
    await patient.stop('SIGTERM');

    // This is what such a worker of the first release leaves behind.
    await client.set(key, 0, 'EX', 1800);
    const batch = launchBatch(t, url);
    await (
      await launchWorker(t, url, IMPATIENT, DIES)
    ).ended;
    await launchWorker(t, url, ['--stall-timeout', '3600']);
    await assertGives(batch);
  });

  redisTest('a worker that can open no more files blames none', async (t, { url }) => {
    const outOfFiles = beforeEachJob(`
      try { for (;;) require('node:fs').openSync('/dev/null'); } catch {}`);
    const limited = ['-c', 'ulimit -n 128; exec "$@"', 'sh', process.execPath, BINARY];
    watch(t, spawn('sh', [...limited, 'worker', '--queue', url], outOfFiles));
    const batch = launchBatch(t, url);
    await assertStops(batch, /A job failed 5 times on the workers.*Too many open files/);
  });

  redisTest("another database's workers are not counted", async (t, { url, client }) => {
    await client.acl('SETUSER', 'hosted', 'on', '>s3cret/word', '~*', '+@all', '-@dangerous');
    const hosted = url.replace('//', '//hosted');
    await launchWorker(t, `${url}/1`);
    const batches = [launchBatch(t, `${url}/2`), launchBatch(t, `${hosted}/2`)];
    await until(() => batches.every(({ seen }) => seen.stderr.includes("Waiting for a 'fleetdom")));
    // That user may call none of INFO, CONFIG and CLIENT LIST.
    const worker = await launchWorker(t, `${hosted}/2`);
    for (const batch of batches) await assertGives(batch);
    assert.match(worker.seen.stderr, /^Ready for jobs .*\n$/);
  });
});
