import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { extract } from 'fleetdom';
import { extractMany } from 'fleetdom/batch';
import { loadPages } from '../support/pages.mjs';
import { outcomesOf, resultsOf, SCHEMA, titled } from '../support/batch.mjs';

const onLinux = { skip: process.platform !== 'linux' && 'counts threads in /proc' };
const START = `
  const { extractMany } = require(${JSON.stringify(createRequire(import.meta.url).resolve('fleetdom/batch'))});
  const endless = function* () { for (;;) yield { source: 'a', content: '<title>a' }; };
  const start = (inputs = endless()) => extractMany(inputs, { title: 'title' }, { jobs: 3 });
`;

/** @type {(code: string) => string} */
const runScript = (code) =>
  execFileSync(process.execPath, ['--expose-gc', '-e', START + code], {
    timeout: 120_000,
  }).toString();

function countThreads() {
  const isOurs = (id) => {
    try {
      return readFileSync(`/proc/self/task/${id}/comm`, 'utf8').startsWith('fleetdom');
    } catch {
      return false;
    }
  };
  return readdirSync('/proc/self/task').filter(isOurs).length;
}

/** @type {(count: number) => Promise<void>} */
async function expectThreads(count) {
  for (let tries = 0; tries < 10_000 && countThreads() !== count; tries++) await setTimeout(10);
  assert.equal(countThreads(), count);
}

function* endless(state = {}, content = titled('a')) {
  try {
    for (state.given = 0; ; state.given++) yield { source: 'a', content };
  } finally {
    state.isClosed = true;
  }
}

test("real pages give extract's results, in order, on any number of threads", async () => {
  const schema = { title: 'title', links: [{ selector: 'a', value: 'href' }] };
  const url = 'https://example.com/a/';
  const pages = loadPages(80);
  const inputs = pages.map(({ html }, at) => ({ source: `${at}`, content: html, url }));
  const expected = inputs.map(({ source, content }) => ({
    source,
    data: extract(content, schema, { url }),
  }));
  for (const jobs of [1, 7]) assert.deepEqual(await resultsOf(inputs, { jobs }, schema), expected);
});

test('large documents take turns, and keep their places', async () => {
  const padding = `<!--${'x'.repeat(9 << 20)}-->`;
  const titles = ['0', '1', '2', '3', '4', '5'];
  const inputs = titles.map((at) => ({
    source: at,
    content: (at % 3 ? '' : padding) + titled(at),
  }));
  assert.deepEqual(await outcomesOf(inputs, { jobs: 4 }), titles);
});

test('a slow reader holds the inputs back', async () => {
  for (const [content, most] of [
    [titled('a'), 12_000],
    [titled('x'.repeat(1 << 20)), 50],
  ]) {
    const state = {};
    const results = extractMany(endless(state, content), SCHEMA, { jobs: 2 });
    await results.next();
    await setTimeout(200);
    assert.ok(state.given < most, `${state.given} inputs were taken`);
    await results.return();
    assert.ok(state.isClosed);
  }
});

test('an input may wait for an earlier result', async () => {
  let proceed;
  async function* crawl() {
    for (let at = 0; at < 5; at++) {
      const seen = new Promise((resolve) => (proceed = resolve));
      yield { source: 'a', content: titled(at) };
      await seen;
    }
  }
  let titles = '';
  for await (const { data } of extractMany(crawl(), SCHEMA)) {
    titles += data.title;
    proceed();
  }
  assert.equal(titles, '01234');
});

test('what the inputs throw comes after the results before it', async () => {
  const page = { source: 'a', content: titled('a') };
  function* failing() {
    yield page;
    throw new RangeError('no more');
  }
  for (const [inputs, expected] of [
    [failing(), RangeError],
    [[page, 7, page], TypeError],
  ]) {
    const results = extractMany(inputs, SCHEMA);
    assert.deepEqual((await results.next()).value.data, { title: 'a' });
    await assert.rejects(results.next(), expected);
  }
});

test('leaving the loop stops the threads', onLinux, async () => {
  const results = extractMany(endless(), SCHEMA, { jobs: 3 });
  await results.next();
  await expectThreads(3);
  await results.return();
  await expectThreads(0);
});

test('a signal stops the threads, whoever is waiting', onLinux, async () => {
  const reason = new Error('enough');
  const controller = new AbortController();
  const options = { jobs: 2, signal: controller.signal };
  const unread = extractMany(endless(), SCHEMA, options);
  await unread.next();
  const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  const waiting = assert.rejects(extractMany(silent, SCHEMA, options).next(), reason);
  await expectThreads(4);
  controller.abort(reason);
  await waiting;
  await expectThreads(0);
  await assert.rejects(unread.next(), reason);
  await assert.rejects(extractMany([], SCHEMA, options).next(), reason);
});

test('terminating a worker stops its threads', onLinux, async () => {
  const code = `${START}
    (async () => { for await (const _ of start()); })();
    require('node:worker_threads').parentPort.postMessage('started');`;
  const worker = new Worker(code, { eval: true });
  await once(worker, 'message');
  await expectThreads(3);
  await worker.terminate();
  await expectThreads(0);
});

test('an abandoned batch lets the process end', () => {
  const code = `
    (globalThis.kept = start()).next().then(({ value }) => console.log(value.data.title));
    start((async function* () { await new Promise(() => {}); })()).next();`;
  assert.equal(runScript(code), 'a\n');
});

test('the collector stops the threads of an abandoned batch', onLinux, () => {
  const code = `
    const { readdirSync, readFileSync } = require('node:fs');
    ${countThreads}
    const collect = () => countThreads() ? setTimeout(collect, 10, gc()) : console.log('stopped');
    start().next().then(() => console.log(countThreads() > 0)).then(collect);`;
  assert.equal(runScript(code), 'true\nstopped\n');
});
