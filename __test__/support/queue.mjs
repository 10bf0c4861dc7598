// For tests of a batch that runs over a queue.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { folderWith } from './cli.mjs';
import { launch, numberedPages, recordsOf } from './runs.mjs';

/** Each heading is so large that it takes several chunks, and two take more than 1 MiB. */
export const LONG_TITLES = Array.from({ length: 12 }, (_, index) => `${index}é`.repeat(200_000));
export const TITLES = ['Page 0', 'Page 1', 'Page 2'];

/** The folder `pages` gives `TITLES`, and `long` gives `LONG_TITLES`. */
export const cwd = folderWith({
  ...numberedPages(TITLES.length),
  ...Object.fromEntries(
    LONG_TITLES.map((title, index) => [`long/${10 + index}.html`, `<h1>${title}`]),
  ),
});

export function launchBatch(t, url, args = ['pages'], options = {}) {
  return launch(t, ['extract', '-f', 'title=h1', '--queue', url, ...args], { cwd, ...options });
}

/** Each record's title, or its error's code. */
export const outcomesOf = (ndjson) =>
  recordsOf(ndjson).map(({ data, error }) => data?.title ?? error.code);

export async function assertGives(batch, titles = TITLES) {
  const { status, stdout, stderr } = await batch.ended;
  assert.equal(status, 0, stderr);
  // A diff of long titles would bury the report.
  assert.ok(outcomesOf(stdout).join() === titles.join(), stdout.slice(0, 500));
  return stderr;
}

/** It must end with this message, and with no record that blames an input. */
export async function assertStops(batch, message) {
  const { status, stdout, stderr } = await batch.ended;
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /s3cret|^ +at /m);
  assert.ok(!stdout.includes('"error"'), stdout.slice(0, 500));
  assert.equal(status, 1);
}

/** The options of `spawn` for a worker that runs this code at the start of each job. */
export function beforeEachJob(code) {
  const hook = `const { chdir } = process; process.chdir = (to) => { ${code}; chdir(to); };`;
  const path = join(folderWith({ 'hook.cjs': hook }), 'hook.cjs');
  return { env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path)}` } };
}
