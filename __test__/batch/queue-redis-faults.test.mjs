// Whatever goes wrong in Redis, a batch finishes or stops with the cause, and blames no input.

import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { extractMany } from 'fleetdom/bullmq';
import { folderWith } from '../support/cli.mjs';
import * as queue from '../support/queue.mjs';
import { errorCount, launchWorker, leftovers, redisTest, startRedis } from '../support/redis.mjs';
import { sizeOf, until } from '../support/runs.mjs';

const { assertGives, assertStops, cwd, launchBatch, LONG_TITLES, outcomesOf, TITLES } = queue;

const isPosted = async (client) => (await client.llen('bull:fleetdom:wait')) > 0;

async function leaveRoomFor(client, bytes) {
  const used = Number(/used_memory:(\d+)/.exec(await client.info('memory'))[1]);
  await client.config('SET', 'maxmemory', used + bytes);
}

/** Each page in memory is a job of its own. */
async function titlesOf(url, inputs, afterEach) {
  const titles = [];
  for await (const { data, error } of extractMany(inputs, { title: 'h1' }, { queue: url })) {
    titles.push(data?.title ?? error.code);
    await afterEach?.();
  }
  return titles;
}

// These mostly wait, and each has its own Redis.
describe('a fault of Redis', { concurrency: 5 }, () => {
  redisTest('that lasts stops the run, which then resumes', async (t, { url, client }) => {
    const output = join(folderWith(), 'out');
    const first = launchBatch(t, url, ['-o', output]);
    const worker = await launchWorker(t, url);
    first.child.stdin.write('pages/00000.html\n');
    await until(() => sizeOf(output) > 0);
    await client.config('SET', 'maxmemory', 1);
    first.child.stdin.end('pages/00001.html\n');
    await assertStops(first, /Add --resume to go on.\n.*Cannot go on with Redis at .*OOM command/);
    assert.match(worker.seen.stderr, /Trouble with Redis at .*OOM command/);

    await client.config('SET', 'maxmemory', 0);
    assert.equal((await launchBatch(t, url, ['--resume', '-o', output, 'pages']).ended).status, 0);
    assert.deepEqual(outcomesOf(readFileSync(output, 'utf8')), TITLES);
  });

  redisTest(
    'jobs and answers pass its smallest limits on a command',
    async (t, { url, client }) => {
      await launchWorker(t, url);
      await assertGives(launchBatch(t, url, ['long']), LONG_TITLES);
      const piped = launchBatch(t, url, []);
      piped.child.stdin.end(`<h1>${LONG_TITLES.join('')}`);
      await assertGives(piped, [LONG_TITLES.join('')]);
      await until(async () => (await leftovers(client)).length === 0);
    },
    { settings: { 'proto-max-bulk-len': '1mb', 'client-query-buffer-limit': '1mb' } },
  );

  redisTest('with too little memory for the jobs, fewer are posted', async (t, { url, client }) => {
    await leaveRoomFor(client, 4e6);
    const pages = LONG_TITLES.map((title) => ({ source: 'page', content: `<h1>${title}` }));
    const titles = titlesOf(url, pages);
    await until(() => errorCount(client, 'OOM'));
    await launchWorker(t, url);
    assert.ok((await titles).join() === LONG_TITLES.join());
  });

  redisTest('an answer that is larger than its memory gets through', async (t, { url, client }) => {
    await leaveRoomFor(client, 4e6);
    const short = { source: 'short', content: '<h1>Short' };
    // The batch reads no further answer until a worker has run out of memory.
    const titles = titlesOf(url, [short, join(cwd, 'long'), short], () =>
      until(() => errorCount(client, 'OOM')),
    );
    await until(async () => (await client.keys('*:job:*')).length >= 3);
    await launchWorker(t, url);
    assert.ok((await titles).join() === ['Short', LONG_TITLES, 'Short'].join());
  });

  const REFUSALS = {
    OOM: [
      ({ client }) => client.config('SET', 'maxmemory', 1),
      ({ client }) => client.config('SET', 'maxmemory', 0),
    ],
    READONLY: [
      async ({ client }, t) => {
        const primary = await startRedis(t);
        // Without the primary's password it copies nothing, and so keeps its keys.
        await client.replicaof('127.0.0.1', primary.port);
      },
      ({ client }) => client.replicaof('NO', 'ONE'),
    ],
    NOREPLICAS: [
      ({ client }) => client.config('SET', 'min-replicas-to-write', 1),
      ({ client }) => client.config('SET', 'min-replicas-to-write', 0),
    ],
    MISCONF: [
      async ({ client, folder }) => {
        mkdirSync(join(folder, 'dump.rdb'));
        await client.config('SET', 'save', '3600 1000000');
        await client.bgsave();
        await until(async () => (await client.info()).includes('rdb_last_bgsave_status:err'));
      },
      async ({ client, folder }) => {
        rmSync(join(folder, 'dump.rdb'), { recursive: true });
        await client.save();
      },
    ],
  };
  for (const [code, [begin, end]] of Object.entries(REFUSALS)) {
    redisTest(`${code} replies for a while are outlasted`, async (t, redis) => {
      const batch = launchBatch(t, redis.url, []);
      batch.child.stdin.write('pages/00000.html\n');
      const worker = await launchWorker(t, redis.url);
      await until(() => batch.seen.stdout);
      await begin(redis, t);
      batch.child.stdin.end('pages/00001.html\npages/00002.html\n');
      await until(() => worker.seen.stderr.includes(code));
      await end(redis);
      await assertGives(batch);
    });
  }

  redisTest(
    'BUSY replies are outlasted, and leave no client in another database',
    async (t, { url, client }) => {
      const worker = await launchWorker(t, `${url}/3`);
      const killer = client.duplicate();
      t.after(() => killer.disconnect());
      await killer.ping();
      // The worker connects again while the script runs, so its SELECT is refused.
      await client.client(
        'KILL',
        'ID',
        /id=(\d+).* name=fleetdom-/.exec(await client.client('LIST'))[1],
      );
      const script = client.eval('while true do end', 0).catch(() => {});
      await until(() => worker.seen.stderr.includes('BUSY'));
      await killer.script('KILL');
      await script;
      await assertGives(launchBatch(t, `${url}/3`));
      assert.deepEqual(await client.keys('*'), []);
    },
    { settings: { 'lua-time-limit': 10 } },
  );

  redisTest('a restart with slow loading of older data is outlasted', async (t, redis) => {
    const { url, port, folder, client } = redis;
    const batch = launchBatch(t, url, []);
    batch.child.stdin.write('pages/00000.html\n');
    await until(() => isPosted(client));
    // These keys make the loading slow.
    await client.mset(Array.from({ length: 100 }, (_, key) => [key, randomBytes(1024)]).flat());
    await client.save();
    await launchWorker(t, url);
    await until(() => batch.seen.stdout);
    await redis.stop('SIGKILL');
    batch.child.stdin.end('pages/00001.html\npages/00002.html\n');
    const settings = { 'key-load-delay': 15_000, 'loading-process-events-interval-bytes': 1024 };
    await startRedis(t, { port, folder, settings });
    await assertGives(batch);
  });

  redisTest('a job that loses any one of its keys is posted again', async (t, { url, client }) => {
    const patterns = ['bull:*:fleetdom-*', 'bull:*:wait', 'fleetdom:*:job:*'];
    for (const pattern of patterns) {
      const batch = launchBatch(t, url, ['pages/00000.html']);
      await until(() => isPosted(client));
      assert.equal(await client.del(await client.keys(pattern)), 1);
      const worker = await launchWorker(t, url);
      await assertGives(batch, ['Page 0']);
      await worker.stop('SIGTERM');
    }
  });

  redisTest(
    'eviction is warned of, and named when it stops a run',
    async (t, { url, client }) => {
      const warning = /has the maxmemory-policy volatile-lru.* needs noeviction/;
      assert.match((await launchWorker(t, url)).seen.stderr, warning);
      assert.match(await assertGives(launchBatch(t, url)), warning);
      await leaveRoomFor(client, 2e6);
      const piped = launchBatch(t, url, []);
      piped.child.stdin.end(`<h1>${LONG_TITLES.join('')}`);
      await assertStops(piped, /has lost a job 5 times. It evicts keys/);
    },
    { settings: { maxmemory: '100mb', 'maxmemory-policy': 'volatile-lru' } },
  );

  redisTest('a user who may not do what a queue does is told so', async (t, { url, client }) => {
    const as = (user) => url.replace('//', `//${user}`);
    await client.acl('SETUSER', 'narrow', 'on', '>s3cret/word', '~bull:*', '+@all');
    await assertStops(launchBatch(t, as('narrow')), /Cannot go on with Redis at .*NOPERM/);
    await assertStops(await launchWorker(t, as('narrow')), /Cannot use Redis at .*NOPERM/);

    const keys = ['~bull:*', '~fleetdom:*:workers'];
    await client.acl('SETUSER', 'mute', 'on', '>s3cret/word', ...keys, '+@all');
    await launchWorker(t, as('mute'));
    await assertStops(launchBatch(t, url), /A job failed 5 times on the workers.*NOPERM/);
  });
});
