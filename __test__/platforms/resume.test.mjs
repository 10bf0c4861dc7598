// Resuming with what every system has: no signal but a kill, and no shell.

import assert from 'node:assert/strict';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { checkpointOf, launch, numberedPages, until } from '../support/runs.mjs';

const PAGES = numberedPages(120);
const NAMES = Object.keys(PAGES);
const cwd = folderWith(PAGES);
const list = (names) => names.map((name) => `${name}\r\n`).join('');

test('a killed run holds its output only while it lives, and resumes to the same bytes', async (t) => {
  const args = ['extract', '--each', 'li', '-f', 'text=.', '--format', 'csv'];
  const output = join(folderWith(), 'out.csv');
  const resume = [...args, '--resume', '-o', output];
  const all = { cwd, input: list(NAMES) };
  for (const count of [40, 80]) {
    const running = launch(t, resume, { cwd });
    running.child.stdin.write(list(NAMES.slice(0, count)));
    await until(() => checkpointOf(output)?.tally.documents === count);
    assert.match(fleetdom(resume, all).stderr, /Another run is writing/);
    await running.stop('SIGKILL');
    appendFileSync(output, 'pages/00');
  }
  const { status, stderr } = fleetdom(resume, all);
  assert.match(stderr, /^Resuming after .*\n120 documents/);
  assert.equal(status, 0);
  assert.equal(readFileSync(output, 'utf8'), fleetdom(args, all).stdout);
  assert.ok(!existsSync(`${output}.resume`));
});
