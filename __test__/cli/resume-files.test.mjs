// What a resumable output needs of systems that have no /proc, lock open files or have large inode
// numbers. Where this system is not such a one, the command gets an `fs` that behaves as theirs does.

import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { checkpointOf, launch, recordsOf, until } from '../support/runs.mjs';

const EXTRACT = ['extract', '-f', 'title=h1', '-o', 'out'];
const newFolder = () => folderWith({ 'a.html': '<h1>A', 'b.html': '<h1>B' });
const titlesIn = (cwd) =>
  recordsOf(fs.readFileSync(join(cwd, 'out'), 'utf8')).map(({ data }) => data.title);

/** The options of `spawn` for a command in `cwd` that runs this function on its `fs` first. */
function withPatchedFs(cwd, patch) {
  const path = join(folderWith({ 'patch.cjs': `(${patch})(require('node:fs'));` }), 'patch.cjs');
  return { cwd, env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path)}` } };
}

function hideProc(patched) {
  const { readFileSync } = patched;
  patched.readFileSync = (path, options) =>
    readFileSync(`${path}`.startsWith('/proc/') ? '' : path, options);
}

test('without /proc, a lock whose process id is in use again runs out', () => {
  const cwd = newFolder();
  const lock = join(cwd, `out.resume/lock-${process.pid}--${encodeURIComponent(hostname())}`);
  fs.mkdirSync(join(cwd, 'out.resume'));
  fs.writeFileSync(lock, '');
  const resume = () => fleetdom([...EXTRACT, '--resume', 'a.html'], withPatchedFs(cwd, hideProc));
  const tomorrow = new Date(Date.now() + 86_400_000);
  fs.utimesSync(lock, tomorrow, tomorrow);
  assert.match(resume().stderr, /Another run is writing out: process \d+. If that has ended, try/);
  fs.utimesSync(lock, 0, 0);
  assert.equal(resume().status, 0);
  assert.deepEqual(titlesIn(cwd), ['A']);
});

test('a run that has lost its lock writes no more', async (t) => {
  const cwd = newFolder();
  const folder = join(cwd, 'out.resume');
  const running = launch(t, EXTRACT, { cwd });
  running.child.stdin.write('a.html\n');
  await until(() => checkpointOf(join(cwd, 'out'))?.tally.records === 1);
  fs.rmSync(
    join(
      folder,
      fs.readdirSync(folder).find((name) => name.startsWith('lock')),
    ),
  );
  running.child.stdin.end('b.html\n');
  const { status, stderr } = await running.ended;
  assert.match(stderr, /has lost its lock on out/);
  assert.equal(status, 1);
  assert.deepEqual(titlesIn(cwd), ['A']);
  assert.equal(checkpointOf(join(cwd, 'out')).tally.records, 1);
});

function holdFilesBriefly({ promises }) {
  for (const [name, code] of Object.entries({ open: 'EACCES', rename: 'EPERM', rm: 'EBUSY' })) {
    const original = promises[name];
    let calls = 0;
    promises[name] = async (path, ...rest) => {
      if (!`${path}`.includes('checkpoint') || ++calls % 3 === 0) return original(path, ...rest);
      console.error(`Held at ${name}.`);
      throw Object.assign(new Error(code), { code });
    };
  }
}

test('a checkpoint that a scanner holds is written and removed a moment later', () => {
  const cwd = newFolder();
  const { status, stderr } = fleetdom([...EXTRACT, 'a.html'], withPatchedFs(cwd, holdFilesBriefly));
  assert.match(stderr, /Held at open.*Held at rename.*Held at rm/s);
  assert.equal(status, 0);
  assert.deepEqual(titlesIn(cwd), ['A']);
  assert.ok(!fs.existsSync(join(cwd, 'out.resume')));
});

function enlargeInodeNumbers(patched) {
  const { statSync } = patched;
  patched.statSync = (path, options) => {
    const stats = statSync(path, options);
    const ino = 2n ** 63n + (`${path}`.endsWith('out') ? 1n : 2n);
    return stats && Object.assign(stats, { ino: options?.bigint ? ino : Number(ino) });
  };
}

test('files whose inode numbers are equal as doubles are told apart', () => {
  const cwd = newFolder();
  fs.writeFileSync(join(cwd, 'out'), '<h1>C');
  const options = withPatchedFs(cwd, enlargeInodeNumbers);
  assert.match(fleetdom([...EXTRACT, 'out'], options).stderr, /is also an input/);
  assert.equal(fleetdom([...EXTRACT, 'a.html'], options).status, 0);
  assert.deepEqual(titlesIn(cwd), ['A']);
});
