// Installs the staged packages with one platform's own Node, and does the main job with them. This
// file runs on the host, as the registry does.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { assertAnswers, newFolder, newProject, root, run } from '../install/projects.mjs';
import { serveRelease, TARGETS } from '../install/registry.mjs';

const { FLEETDOM_LAUNCHER: launcher, FLEETDOM_TARGET: target } = process.env;

/** Runs the platform's Node, with no Rust on the path. Wine cannot write to a pipe. */
async function node(cwd, ...args) {
  const [input, output, errors] = [
    '/dev/null',
    ...['out', 'err'].map((it) => join(newFolder(), it)),
  ];
  const stdio = [fs.openSync(input, 'r'), fs.openSync(output, 'w'), fs.openSync(errors, 'w')];
  const env = { ...process.env, PATH: dirname(launcher) };
  const [status] = await once(spawn(launcher, args, { cwd, env, stdio }), 'exit');
  for (const descriptor of stdio) fs.closeSync(descriptor);
  assert.equal(status, 0, fs.readFileSync(errors, 'utf8'));
  return fs.readFileSync(output, 'utf8');
}

async function stage() {
  const [artifacts, release] = [newFolder(), join(newFolder(), 'release')];
  for (const each of TARGETS) {
    const name = `fleetdom.${each}.node`;
    if (each === target) fs.copyFileSync(join(root, 'npm', each, name), join(artifacts, name));
    else fs.writeFileSync(join(artifacts, name), 'a stand-in');
  }
  await run(root, [process.execPath, 'scripts/stage-release.mjs', artifacts, release]);
  return release;
}

test(`the staged packages install and work on ${target}`, async () => {
  const { address } = await serveRelease(await stage());
  const project = newProject();
  const npm = fs.realpathSync((await run(root, ['sh', '-c', 'command -v npm'])).trim());
  const flags = [
    '--registry',
    address,
    '--noproxy=127.0.0.1',
    '--cache=cache',
    '--no-audit',
    '--no-update-notifier',
  ];
  // npm asks the system's `ldd` which C library there is, and that is the host's.
  if (target.endsWith('musl')) flags.push('--libc=musl');
  const preload = target.startsWith('win32')
    ? ['--require', join(root, '__test__/platforms/no-keep-alive.cjs')]
    : [];
  await node(project, ...preload, npm, 'install', 'fleetdom', ...flags);
  assert.deepEqual(fs.readdirSync(join(project, 'node_modules/@fleetdom')), [target]);

  for (const file of ['main.mjs', 'main.cjs', 'threads.mjs'])
    assertAnswers(await node(project, file));
  const command = ['node_modules/fleetdom/dist/cli.js', 'extract', '-f', 'link=a@href', '*.html'];
  assert.deepEqual(JSON.parse(await node(project, ...command)), {
    source: 'page.html',
    data: { link: '/ferry' },
  });
});
