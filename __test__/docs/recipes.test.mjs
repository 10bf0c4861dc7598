import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { folderWith } from '../support/cli.mjs';
import { listen, redisTest } from '../support/redis.mjs';
import { recordsOf, watch } from '../support/runs.mjs';

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const runExample = (t, name, args, cwd) =>
  watch(t, spawn(process.execPath, [inProject(`examples/${name}`), ...args], { cwd })).ended;

redisTest('the BullMQ recipe runs', async (t, { url }) => {
  const cwd = folderWith({ 'a.html': '<title>A</title><a href=x></a><a href=y></a>' });
  const { status, stdout, stderr } = await runExample(t, 'bullmq.mjs', [url, 'a.html', 'b'], cwd);
  assert.equal(stdout, 'a.html: A (2 links)\n');
  assert.match(stderr, /^b: .+\n$/);
  assert.equal(status, 0);
});

test('the Crawlee recipe follows links and decodes each page', async (t) => {
  const cyrillic = '<title>\xc4\xe0</title>';
  const pages = {
    '/': ['text/html', '<title>Home</title><h1>Hi</h1><a href=header></a><a href=mailto:a></a>'],
    '/header': ['text/html; charset=windows-1251', `${cyrillic}<base href=/in/><a href=meta></a>`],
    '/in/meta': ['text/html', `<meta charset=windows-1251>${cyrillic}<a href=/#top></a>`],
  };
  const server = createServer((request, response) => {
    const [type, page] = pages[request.url];
    response.setHeader('Content-Type', type).end(Buffer.from(page, 'latin1'));
  });
  const site = `http://127.0.0.1:${await listen(t, server)}`;
  const { status, stdout, stderr } = await runExample(t, 'crawlee.mjs', [`${site}/`], folderWith());
  assert.deepEqual([status, stderr], [0, '']);
  assert.deepEqual(recordsOf(stdout), [
    { url: `${site}/`, title: 'Home', headings: ['Hi'] },
    { url: `${site}/header`, title: 'Да', headings: [] },
    { url: `${site}/in/meta`, title: 'Да', headings: [] },
  ]);
});

test('the docs show the recipes as they are', () => {
  const read = (path) => readFileSync(inProject(path), 'utf8');
  assert.ok(read('docs/reference/queue.md').includes(read('examples/bullmq.mjs')));
  assert.ok(read('docs/guide/crawlee.md').includes(read('examples/crawlee.mjs')));
});
