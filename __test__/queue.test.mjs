import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Worker } from 'bullmq';
import { extractMany as extractHere } from 'fleetdom/batch';
import { extractMany, startWorker } from 'fleetdom/bullmq';
import { fleetdom, folderWith } from './support/cli.mjs';
import { listen, redisTest, startRedis } from './support/redis.mjs';
import * as runs from './support/runs.mjs';

const { archiveOf, checkpointOf, launch, numberedPages, recordsOf, until, watch } = runs;

const PAGES = numberedPages(2000);
const NAMES = Object.keys(PAGES);
const WORDY = Array.from({ length: 120 }, (_, index) => `<h1>${index}${'word '.repeat(50_000)}`);
const cwd = folderWith({
  ...PAGES,
  'gate.html': '<h1>Gate',
  'wordy.warc.gz': gzipSync(archiveOf(WORDY)),
});
const EXTRACT = ['extract', '-f', 'title=h1'];
const root = fileURLToPath(new URL('..', import.meta.url));
const locally = (args) => fleetdom([...EXTRACT, ...args], { cwd }).stdout;
const queued = (t, url, args) => launch(t, [...EXTRACT, '--queue', url, ...args], { cwd });

async function worker(t, url, ...flags) {
  const started = launch(t, ['worker', '--queue', url, '-j', '1', ...flags]);
  await until(() => started.seen.stderr.includes('Ready'));
  return started;
}

async function all(results) {
  const array = [];
  for await (const result of results) array.push(result);
  return array;
}

/** The keys of jobs and answers, as opposed to the few that a queue always has. */
const leftovers = (client) => client.keys('*:????????-????-*');

redisTest('with one of two workers killed midway, each input has one record', async (t, redis) => {
  const { url, client } = redis;
  const inputs = [...NAMES.toSpliced(500, 0, 'gate.html'), 'gone.html'];
  // For the victim alone one input is a pipe with no end, so that it is sure to die within a job.
  const view = folderWith();
  symlinkSync(join(cwd, 'pages'), join(view, 'pages'));
  spawnSync('mkfifo', ['gate.html'], { cwd: view });
  const victim = await worker(t, url, '--stall-timeout', '4', '--root', view);
  const run = queued(t, url, inputs);
  const gate = await open(join(view, 'gate.html'), 'w');
  t.after(() => gate.close());
  const survivor = await worker(t, url, '--stall-timeout', '8');
  await victim.stop('SIGKILL');
  assert.ok((await client.llen('bull:fleetdom:wait')) <= 16);

  const { status, stdout } = await run.ended;
  assert.deepEqual(
    recordsOf(stdout).map(({ source }) => source),
    inputs,
  );
  assert.equal(stdout, locally(inputs));
  assert.equal(status, 1);
  const stopped = await survivor.stop('SIGTERM');
  assert.match(stopped.stderr, /Stopped after [\d,]+ documents/);
  assert.doesNotMatch(stopped.stderr, /s3cret/);
  assert.equal(stopped.status, 0);
  assert.deepEqual(await leftovers(client), []);
});

redisTest(
  'an input that kills every worker ends as an error record',
  async (t, { url, client }) => {
    // A stand-in for a worker, which drops a job that names the input and its lock.
    const inputs = NAMES.slice(0, 3);
    const options = { connection: { url }, lockDuration: 300_000, stalledInterval: 100 };
    const dying = new Worker('fleetdom', null, options).on('error', () => {});
    t.after(() => dying.close(true));
    await dying.startStalledCheckTimer();
    const run = queued(t, url, inputs);
    const postponed = [];
    for (let hasFailedAlone = false; !hasFailedAlone;) {
      const job = await dying.getNextJob('token');
      if (job?.deferredFailure) {
        job.opts.attempts = 0;
        await job.moveToFailed(new Error(job.deferredFailure), 'token', false);
        hasFailedAlone = job.data.inputs.length === 1;
      } else if (job && !job.data.inputs.includes(inputs[1])) {
        await job.moveToDelayed(Date.now() + 300_000, 'token');
        postponed.push(job);
      } else if (job) await client.del(`bull:fleetdom:${job.id}:lock`);
    }
    for (const job of postponed) await job.promote();
    await worker(t, url);
    const { status, stdout } = await run.ended;
    assert.deepEqual(
      recordsOf(stdout).map(({ data, error }) => data?.title ?? error.code),
      ['Page 0', 'ERR_WORKER_FAILED', 'Page 2'],
    );
    assert.equal(status, 1);
  },
);

redisTest('a queued run resumes, also inside an archive', async (t, { url }) => {
  await worker(t, url);
  const output = join(folderWith(), 'out');
  const inputs = [...NAMES.slice(0, 70), 'wordy.warc.gz', NAMES[0]];
  const args = ['--format', 'csv', '--resume', '-o', output];
  // There is room for the records of the archive's first job, and not for those of its second.
  runs.withRoomFor(20e6, [...EXTRACT, '--queue', url, ...args, ...inputs], { cwd });
  assert.ok(checkpointOf(output).queuePosition.within.from.record > 0);

  for (const changed of [inputs.slice(1), inputs.toSpliced(68, 1, NAMES[0])]) {
    const { stderr } = await queued(t, url, [...args, ...changed]).ended;
    assert.match(stderr, /inputs that it has covered have changed/);
  }
  const { stderr } = await queued(t, url, [...args, ...inputs]).ended;
  assert.match(stderr, /^Resuming after \d+ records.\n191 documents/);
  assert.ok(readFileSync(output, 'utf8') === locally(['--format', 'csv', ...inputs]));
});

redisTest('a run waits for workers, and outlasts a Redis that forgets', async (t, redis) => {
  const run = queued(t, redis.url, ['pages', '--shard', '2/3']);
  await until(() => run.seen.stderr.includes(`worker' on redis://127.0.0.1:${redis.port}.`));
  await redis.stop('SIGKILL');
  const { url } = await startRedis(t, { port: redis.port });
  await worker(t, url, '--root', cwd);
  assert.equal((await run.ended).stdout, locally(['pages', '--shard', '2/3']));
});

redisTest('a worker stops while Redis is away', async (t, redis) => {
  const cutOff = await worker(t, redis.url);
  await redis.stop('SIGKILL');
  await until(() => cutOff.seen.stderr.includes('Trouble with Redis'));
  assert.equal((await cutOff.stop('SIGTERM')).status, 0);
});

redisTest('a Redis that does not answer hangs neither command', async (t, { url, freeze }) => {
  const cutOff = await worker(t, url);
  freeze();
  const [run, stopped] = await Promise.all([
    queued(t, url, ['pages']).ended,
    cutOff.stop('SIGINT'),
  ]);
  assert.match(run.stderr, /Cannot connect to Redis at .*: no answer/);
  assert.deepEqual([run.status, stopped.status], [1, 0]);
});

redisTest('a Redis that cannot be used is named, without its password', async (t, { port }) => {
  const hangsUp = await listen(
    t,
    createServer((socket) => socket.destroy()),
  );
  const cases = [
    [`redis://:hunter2@127.0.0.1:${port}`, 1, /Cannot connect to Redis at .*: WRONGPASS/],
    [`redis://:hunter2@127.0.0.1:${hangsUp}`, 1, /Cannot connect to Redis at redis:\/\/127/],
    [`redis://me:1/hunter2@127.0.0.1:${port}`, 2, /percent-encoded/],
    ['hunter2', 2, /must be a URL/],
  ];
  for (const [url, expected, message] of cases) {
    for (const run of [queued(t, url, ['pages']), launch(t, ['worker', '--queue', url])]) {
      const { status, stdout, stderr } = await run.ended;
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /hunter2|^ +at /m);
      assert.deepEqual([status, stdout], [expected, '']);
    }
  }
  assert.match(fleetdom(['worker']).stderr, /needs --queue URL/);
});

test('without a recent BullMQ, only a queue fails, and says what to install', async (t) => {
  const copy = folderWith();
  const addons = readdirSync(root).filter((name) => name.endsWith('.node'));
  for (const name of ['dist', 'package.json', ...addons]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  const run = (args) =>
    watch(t, spawn(process.execPath, [join(copy, 'dist/cli.js'), ...args], { cwd })).ended;
  const url = `redis://127.0.0.1:${await listen(t, createServer())}`;
  assert.equal((await run([...EXTRACT, NAMES[0]])).status, 0);
  assert.match((await run(['worker', '--queue', url])).stderr, /npm install bullmq ioredis\n$/);

  const oldPeers = folderWith({
    'bullmq/index.js': 'exports.Worker = class {};',
    'ioredis/index.js': 'exports.Redis = class {};',
  });
  cpSync(oldPeers, join(copy, 'node_modules'), { recursive: true });
  assert.match((await run(['worker', '--queue', url])).stderr, /needs bullmq 6 or later/);
});

redisTest('fleetdom/bullmq gives what fleetdom/batch gives', async (t, { url, client }) => {
  const queue = { queue: url, queueName: 'mine' };
  const schema = { title: 'h1', link: { selector: 'a', value: 'href' } };
  const inputs = [
    { source: 'text', content: '<h1>é</h1><a href=x>', url: 'http://pages.test/' },
    join(cwd, 'pages/0000*.html'),
    { source: 'bytes', content: gzipSync('<h1>Packed') },
    join(cwd, 'gone.html'),
    join(cwd, 'gone*.html'),
    pathToFileURL(join(cwd, 'pages/0000[1].html')),
    new URL('about:blank'),
  ];
  const limits = { maxDepth: Infinity };
  const started = await startWorker({ ...queue, jobs: 1 });
  try {
    const results = await all(extractMany(inputs, schema, { ...queue, limits }));
    assert.equal(results.length, 16);
    assert.deepEqual(results, await all(extractHere(inputs, schema, { limits })));
  } finally {
    await started.close();
  }

  const controller = new AbortController();
  const waiting = all(extractMany(cwd, schema, { ...queue, signal: controller.signal }));
  await until(async () => (await leftovers(client)).length === 16);
  controller.abort();
  await assert.rejects(waiting, { name: 'AbortError' });
  assert.deepEqual(await leftovers(client), []);

  assert.throws(() => extractMany(inputs, schema, {}), /must be a URL/);
  assert.throws(() => extractMany(inputs, { price: 'p[' }, queue), /price/);
  await assert.rejects(startWorker({ ...queue, stallTimeout: 0 }), /stallTimeout/);
});
