// Runs a folder's tests. Node 20 takes no glob and later versions take no folder.

import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const [folder = '__test__'] = process.argv.slice(2);
const files = readdirSync(folder)
  .filter((name) => name.endsWith('.test.mjs'))
  .map((name) => `${folder}/${name}`);
const flags = ['--test', '--test-reporter=spec', '--test-concurrency=2'];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
