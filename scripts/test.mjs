// Runs the tests of some folders. Node 20 takes no glob and later versions take no folder.

import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

/** These have commands of their own, since they install tools or need other binaries. */
const RUN_APART = ['install', 'platforms'];

const ordinaryFolders = () =>
  readdirSync('__test__')
    .filter((name) => !RUN_APART.includes(name))
    .map((name) => `__test__/${name}`);

const named = process.argv.slice(2);
const files = (named.length > 0 ? named : [...ordinaryFolders(), 'benchmark']).flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => `${folder}/${name}`),
);
const flags = ['--test', '--test-reporter=spec', '--test-concurrency=2'];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
