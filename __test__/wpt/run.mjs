// Runs web-platform-tests from a checkout, and holds the results against expectations/.

import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { classify } from './classify.mjs';
import { DEFAULT_PATHS } from './expectations.mjs';
import { findTests } from './find-tests.mjs';
import { LIBRARIES } from './libraries.mjs';
import { printFile, printTotals } from './report.mjs';
import { runTest } from './run-test.mjs';

const USAGE = `Usage: FLEETDOM_WPT=CHECKOUT node __test__/wpt/run.mjs [options] [PATH...]

A PATH is a folder, a file or the start of a file's name, relative to the checkout.
The default is ${DEFAULT_PATHS.join(' ')}

  --verbose         print the unexpected subtests, with their messages
  --expected        print the expected failures too
  --limit N         subtests to print for each file (8)
  --library NAME    ${Object.keys(LIBRARIES).join(' or ')}; expectations apply to fleetdom alone
  --jobs N          files to run at once (1)
  --timeout SECONDS time allowed for each file (120)
  --json FILE       write each file's counts and failures there

Exit status: 0 as expected, 1 an unexpected failure or pass, 2 wrong usage.`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      help: { type: 'boolean' },
      verbose: { type: 'boolean' },
      expected: { type: 'boolean' },
      limit: { type: 'string', default: '8' },
      library: { type: 'string', default: 'fleetdom' },
      jobs: { type: 'string', default: '1' },
      timeout: { type: 'string', default: '120' },
      json: { type: 'string' },
    },
  });
  for (const name of ['limit', 'jobs', 'timeout']) {
    values[name] = Number(values[name]);
    if (!(values[name] >= 1)) throw new Error(`--${name} takes a number from 1 up.`);
  }
  if (!Object.hasOwn(LIBRARIES, values.library)) throw new Error(`No library '${values.library}'.`);
  return { ...values, paths: positionals.length > 0 ? positionals : DEFAULT_PATHS };
}

function findCheckout() {
  const root = process.env.FLEETDOM_WPT;
  if (!root) {
    refuse(
      'Set FLEETDOM_WPT to a checkout of web-platform-tests:\n' +
        '  git clone --depth 1 https://github.com/web-platform-tests/wpt ../wpt\n' +
        '  FLEETDOM_WPT=../wpt npm run test:wpt',
    );
  }
  if (!existsSync(join(root, 'resources/testharness.js'))) {
    refuse(`FLEETDOM_WPT is '${root}', which has no resources/testharness.js.`);
  }
  return resolve(root);
}

let options, tests;
try {
  options = readOptions();
  if (options.help) {
    console.log(USAGE);
    process.exit(0);
  }
  options.root = findCheckout();
  tests = findTests(options.root, options.paths);
} catch (error) {
  refuse(`${error.message} See --help.`);
}

const verdicts = [];
const queue = tests.values();

async function drainQueue() {
  for (const test of queue) {
    const verdict = classify(test, await runTest(test, options), options.library === 'fleetdom');
    printFile(verdict, options);
    verdicts.push(verdict);
  }
}

await Promise.all(Array.from({ length: options.jobs }, drainQueue));
printTotals(verdicts, options);
if (options.json) writeFileSync(options.json, JSON.stringify(verdicts));
if (options.library === 'fleetdom' && verdicts.some(({ surprises }) => surprises.length > 0)) {
  process.exitCode = 1;
}
