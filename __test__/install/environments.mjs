// Runs Jest and Vitest with fleetdom as their environment, set up as docs/guide/testing.md says.

import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './projects.mjs';
import { nodeOf, tool } from './toolbox.mjs';

const OPTIONS = {
  url: 'https://example.com/tides',
  html: '<!doctype html><title>Tides</title>',
  viewport: { width: 375 },
};
/** CI runs this at a low priority, beside other tests. */
const testTimeout = 300_000;
const TESTS_IN_FILE = 11;

/** Writes a configuration and two files of tests, in a folder of their own. */
function writeTests(project, runner, config, source) {
  mkdirSync(join(project, runner));
  for (const name of ['first', 'second'])
    writeFileSync(join(project, runner, `${name}.test.js`), source);
  writeFileSync(join(project, `${runner}.window.mjs`), `export default ${JSON.stringify(config)};`);
}

/** Each run must fail, since one test of each file leaves an error uncaught. */
const outputOfFailure = (...args) => run(...args).then(assert.fail, ({ message }) => message);

export async function testJestEnvironment(context, project) {
  writeTests(
    project,
    'jest',
    {
      testEnvironment: 'fleetdom/jest',
      testEnvironmentOptions: OPTIONS,
      transform: {},
      testTimeout,
    },
    `require('../window-checks.cjs')({ test, expect, mocks: jest, fleetdom: require('fleetdom') });`,
  );
  for (const [jest, line] of [
    ['jest-29', 22],
    ['jest', 20],
    ['jest', 26],
  ]) {
    await context.test(`is an environment of ${jest} on Node ${line}`, async () => {
      const command = [nodeOf(line), tool(`${jest}/bin/jest.js`), 'jest/', '--runInBand'];
      const flags = ['--config=jest.window.mjs', '--cacheDirectory', join(project, '.jest')];
      const output = await outputOfFailure(project, [...command, ...flags]);
      assert.match(output, new RegExp(`Tests: +2 failed, ${2 * TESTS_IN_FILE - 2} passed`));
      assert.match(output, /● an error in a listener is uncaught\s+Aground/);
      assert.doesNotMatch(output, /Warning|did not exit/);
    });
  }
}

export async function testVitestEnvironment(context, project) {
  const environment = './node_modules/fleetdom/dist/vitest.mjs';
  writeTests(
    project,
    'vitest',
    {
      test: { environment, environmentOptions: { fleetdom: OPTIONS }, globals: true, testTimeout },
    },
    `import * as fleetdom from 'fleetdom';
    import { createRequire } from 'node:module';
    createRequire(import.meta.url)('../window-checks.cjs')({ test, expect, mocks: vi, fleetdom });`,
  );
  for (const [pool, line] of [
    ['forks', 26],
    ['threads', 22],
    ['vmThreads', 26],
    ['vmForks', 24],
  ]) {
    await context.test(`is an environment of Vitest with ${pool} on Node ${line}`, async () => {
      const command = [nodeOf(line), tool('vitest/vitest.mjs'), 'run', 'vitest/', '--maxWorkers=1'];
      const flags = ['--config=vitest.window.mjs', `--pool=${pool}`];
      const output = await outputOfFailure(project, [...command, ...flags]);
      assert.match(output, new RegExp(`Tests +${2 * TESTS_IN_FILE} passed`));
      assert.match(output, /Errors +2 errors/);
      assert.match(output, /Uncaught Exception[^]*Aground/);
      assert.doesNotMatch(output, /transformMode|localstorage-file/);
    });
  }
}
