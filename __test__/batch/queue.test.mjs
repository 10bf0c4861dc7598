import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Queue, Worker } from 'bullmq';
import { extractMany as extractHere } from 'fleetdom/batch';
import { extractMany, startWorker } from 'fleetdom/bullmq';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { launchWorker, leftovers, listen, redisTest, startRedis } from '../support/redis.mjs';
import * as runs from '../support/runs.mjs';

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
const root = fileURLToPath(new URL('../..', import.meta.url));
const locally = (args) => fleetdom([...EXTRACT, ...args], { cwd }).stdout;
const queued = (t, url, args) => launch(t, [...EXTRACT, '--queue', url, ...args], { cwd });

const worker = (t, url, ...flags) => launchWorker(t, url, flags);

async function all(results) {
  const array = [];
  for await (const result of results) array.push(result);
  return array;
}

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
  const url = `redis://127.0.0.1:${await listen(
    t,
    createServer((socket) => socket.destroy()),
  )}`;
  assert.equal((await run([...EXTRACT, NAMES[0]])).status, 0);
  assert.match((await run(['worker', '--queue', url])).stderr, /npm install bullmq ioredis\n$/);

  const oldPeers = folderWith({
    'bullmq/index.js': 'exports.Worker = class {};',
    'ioredis/index.js': 'exports.Redis = class {};',
  });
  cpSync(oldPeers, join(copy, 'node_modules'), { recursive: true });
  assert.match((await run(['worker', '--queue', url])).stderr, /needs bullmq 6 or later/);

  // As ioredis 4 and the first releases of 5, it has no export named Redis.
  const peer = (name, text) => writeFileSync(join(copy, 'node_modules', name), text);
  const installed = (name) => `require(${JSON.stringify(join(root, 'node_modules', name))})`;
  peer('bullmq/index.js', `module.exports = ${installed('bullmq')};`);
  peer('ioredis/index.js', `exports.default = ${installed('ioredis')}.default;`);
  peer('ioredis/package.json', '{ "version": "4.28.5" }');
  assert.match((await run(['worker', '--queue', url])).stderr, /needs ioredis 5 or later/);
  peer('ioredis/package.json', '{ "version": "5.0.0" }');
  assert.match((await run(['worker', '--queue', url])).stderr, /Cannot connect to Redis/);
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
  await until(async () => (await client.llen('bull:mine:wait')) === 16);
  controller.abort();
  await assert.rejects(waiting, { name: 'AbortError' });
  assert.deepEqual(await leftovers(client), []);

  assert.throws(() => extractMany(inputs, schema, {}), /must be a URL/);
  assert.throws(() => extractMany(inputs, { price: 'p[' }, queue), /price/);
  await assert.rejects(startWorker({ ...queue, stallTimeout: 0 }), /stallTimeout/);
});

redisTest('a buffer that the caller uses again is sent as it was', async (t, { url }) => {
  const started = await startWorker({ queue: url, jobs: 1 });
  t.after(() => started.close());
  const content = Buffer.from('<h1>0');
  function* inputs() {
    for (const digit of '123') yield (content.write(digit, 4), { source: digit, content });
  }
  const results = await all(extractMany(inputs(), { title: 'h1' }, { queue: url }));
  assert.deepEqual(
    results.map(({ data }) => data.title),
    ['1', '2', '3'],
  );
});

redisTest('a name that is not UTF-8 gives the record of one machine', async (t, { url }) => {
  if (process.platform !== 'linux') return t.skip('its file systems take no such names');
  const folder = folderWith();
  const pathOf = (name) => Buffer.from(join(folder, name), 'latin1');
  // The first two have the same source.
  writeFileSync(pathOf('caf\xe8.html'), '<h1>Grave');
  writeFileSync(pathOf('caf\xe9.html'), '<h1>Acute');
  mkdirSync(pathOf('\xff'));
  writeFileSync(pathOf('\xff/\xfe.warc'), archiveOf(['<h1>Archived']));
  symlinkSync('nowhere', pathOf('\xff/broken.html'));
  await worker(t, url);
  const { stdout } = await queued(t, url, [folder]).ended;
  assert.deepEqual(
    recordsOf(stdout).map(({ data, error }) => data?.title ?? error.code),
    ['Grave', 'Acute', 'ENOENT', 'Archived'],
  );
  assert.equal(stdout, locally([folder]));

  // A run of the first release could open none of them, and goes on in the same way.
  const output = join(folderWith(), 'out');
  const listing = queued(t, url, ['-o', output]);
  listing.child.stdin.write(`${NAMES[0]}\n`);
  await until(() => checkpointOf(output)?.tally.records === 1);
  await listing.stop('SIGKILL');
  const checkpoint = checkpointOf(output);
  delete checkpoint.settings.rules;
  writeFileSync(`${output}.resume/checkpoint`, JSON.stringify(checkpoint));
  await queued(t, url, ['--resume', '-o', output, NAMES[0], folder]).ended;
  assert.deepEqual(
    recordsOf(readFileSync(output, 'utf8')).map(({ error }) => error?.code),
    [undefined, ...Array(4).fill('ENOENT')],
  );
});

redisTest('batches and workers of two versions refuse each other', async (t, { url, client }) => {
  const answerKey = (id) => `fleetdom:fleetdom:answer:${id}`;
  const refusal = {
    code: 'ERR_QUEUE',
    message: 'A worker on this queue runs another version of fleetdom.',
  };
  // Each stand-in sends what the first release does.
  const oldWorker = new Worker(
    'fleetdom',
    ({ id }) => client.rpush(answerKey(id), `${JSON.stringify({ counts: {}, refusal })}\n`),
    { connection: { url } },
  );
  const { status, stdout, stderr } = await queued(t, url, [NAMES[0]]).ended;
  await oldWorker.close();
  assert.deepEqual([status, stdout, stderr], [1, '', `fleetdom: ${refusal.message}\n`]);

  await worker(t, url);
  const oldBatch = new Queue('fleetdom', { connection: client });
  await oldBatch.add('extract', { protocol: 1, inputs: [NAMES[0]] }, { jobId: 'old' });
  const [, answer] = await client.blpop(answerKey('old'), 0);
  assert.deepEqual(JSON.parse(answer).refusal, refusal);
});
