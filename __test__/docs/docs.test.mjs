// Runs the manual's examples, and follows its links. CONTRIBUTING.md has the rules for an example.

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { posix } from 'node:path';
import { test } from 'node:test';
import { inProject, pages, statedOutput } from './markdown.mjs';
import { NOT_RUN } from './not-run.mjs';
import { exampleFolder, HAS_SHELL, runExample, startExample } from './scratch.mjs';
import { launchWorker, listen, redisTest } from '../support/redis.mjs';
import { until } from '../support/runs.mjs';

const require = createRequire(import.meta.url);
const pageAt = (wanted) => pages.find(({ path }) => path === wanted);

const notRun = new Set(NOT_RUN.flatMap(({ lines }) => lines));

/** The lines by which NOT_RUN would name a block. */
function keysOf({ language, code }) {
  const lines = code.split('\n');
  if (language !== 'sh') return lines.slice(0, 1);
  return lines.map((line) => line.replace(/(^| +)#.*/, '')).filter(Boolean);
}

/** Examples that show a failure, and so end with status 1. */
const FAILING = [/\| fleetdom check$/m];

function assertRuns(block, variables) {
  const { status, stdout, stderr, error } = runExample(block, variables);
  assert.equal(status, FAILING.some((shape) => shape.test(block.code)) ? 1 : 0, error ?? stderr);
  assert.equal(stdout.replaceAll('\r\n', '\n'), statedOutput(block));
}

/** A worker must get ready and stop at Ctrl-C. Any other example gets a worker to do its jobs. */
async function assertRunsOnQueue(t, block, url) {
  if (!/\bfleetdom worker\b/.test(block.code)) {
    await launchWorker(t, url, [], { cwd: exampleFolder() });
    return assertRuns(block, { REDIS_URL: url });
  }
  const { child, seen, ended, pressCtrlC } = startExample(t, block, { REDIS_URL: url });
  await until(() => seen.stderr.includes('Ready') || child.exitCode !== null);
  assert.match(seen.stderr, /^Ready for jobs/m);
  pressCtrlC();
  assert.match((await ended).stderr, /^Stopped after/m);
}

/** A block of JSON is one value, or one on each line. */
function assertJSON({ code }) {
  for (const value of code.split(/\n(?=[{[])/)) JSON.parse(value);
}

const CHECKS = { js: assertRuns, ts: assertRuns, sh: assertRuns, json: assertJSON };

for (const { path, blocks } of pages) {
  for (const block of blocks) {
    const { language, line } = block;
    if (language === 'text' || keysOf(block).every((key) => notRun.has(key))) continue;
    const skip = language === 'sh' && !HAS_SHELL && 'it needs a POSIX shell';
    const name = `the example at ${path}:${line}`;
    if (!skip && /(\$|process\.env\.)REDIS_URL/.test(block.code)) {
      redisTest(name, (t, { url }) => assertRunsOnQueue(t, block, url));
      continue;
    }
    test(name, { skip }, () => {
      assert.ok(language in CHECKS, `Mark it as text, or as one of ${Object.keys(CHECKS)}.`);
      CHECKS[language](block);
    });
  }
}

test('what is not run is in the manual, and covered elsewhere', () => {
  const shown = new Set(pages.flatMap(({ blocks }) => blocks.flatMap(keysOf)));
  assert.deepEqual(
    [...notRun].filter((line) => !shown.has(line)),
    [],
  );
  for (const { coveredBy } of NOT_RUN) assert.ok(existsSync(inProject(coveredBy)), coveredBy);
});

test('a wrong example fails', async (t) => {
  const port = await listen(t, createServer());
  const fetches = `await fetch('http://127.0.0.1:${port}/').catch(() => {});`;
  for (const [language, code, message] of [
    ['js', 'console.log(1); // 2', /strictly equal/],
    ['js', 'missing();', /missing is not defined/],
    ['js', fetches, /must not use the network/],
    ...(HAS_SHELL ? [['sh', 'npm --version\ntrue', /npm: command not found/]] : []),
  ]) {
    assert.throws(() => assertRuns({ language, code }), message);
  }
});

/** Where a link on the page at `path` leads. `file` is a path from the project's root. */
function destinationOf(path, link) {
  const [relative, anchor] = link.split('#');
  return { file: relative ? posix.join(posix.dirname(path), relative) : path, anchor };
}

test('every relative link and anchor resolves', () => {
  const broken = pages.flatMap(({ path, links }) =>
    links
      .filter((link) => {
        const { file, anchor } = destinationOf(path, link);
        return anchor ? !pageAt(file)?.anchors.has(anchor) : !existsSync(inProject(file));
      })
      .map((link) => `${path}: ${link}`),
  );
  assert.deepEqual(broken, []);
});

test('every npm script that is named exists', () => {
  const { scripts } = require('../../package.json');
  for (const { path } of pages) {
    for (const [, name] of readFileSync(inProject(path), 'utf8').matchAll(/npm run ([\w:]+)/g)) {
      assert.ok(name in scripts, `${path}: npm run ${name}`);
    }
  }
});

test('every file and folder that the pages for contributors name exists', () => {
  const path = /`((?:src|lib|tests|__test__|scripts|benchmark|docs|examples)\/[\w./-]*)`/g;
  const named = ['CONTRIBUTING.md', 'docs/internals/testing.md'].flatMap((page) =>
    Array.from(pageAt(page).prose.matchAll(path), ([, name]) => name),
  );
  assert.ok(named.length > 50);
  assert.deepEqual(
    named.filter((name) => !existsSync(inProject(name))),
    [],
  );
});

test('every page can be reached by links from the README', () => {
  const reached = new Set(['README.md']);
  // The loop also visits what it adds to the set.
  for (const path of reached) {
    for (const link of pageAt(path)?.links ?? []) reached.add(destinationOf(path, link).file);
  }
  assert.deepEqual(
    pages.map(({ path }) => path).filter((path) => !reached.has(path)),
    [],
  );
});

test('the API page names every entry point, and every export that is not a DOM interface', () => {
  const { prose } = pageAt('docs/reference/api.md');
  const entries = Object.keys(require('../../package.json').exports)
    .filter((entry) => entry !== './package.json')
    .map((entry) => posix.join('fleetdom', entry));
  const interfaces = new Set(pageAt('docs/reference/members.md').prose.match(/\b[A-Z]\w+/g));
  const isInterface = (name) => interfaces.has(name) || /^HTML\w+Element$/.test(name);
  const names = entries
    .flatMap((entry) => [entry, ...Object.keys(require(entry))])
    .filter((name) => !isInterface(name));
  assert.deepEqual(
    names.filter((name) => !new RegExp(`\`(new )?${name}[\`(]`).test(prose)),
    [],
  );
});
