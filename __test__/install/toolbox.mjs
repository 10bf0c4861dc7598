// The runtimes and tools that are pinned in tools/.

import { symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { newFolder, root } from './projects.mjs';

export const tool = (path) => join(root, '__test__/install/tools/node_modules', path);
export const nodeOf = (line) => tool(`node-${line}/bin/node`);
export const npmOf = (line) => tool(`npm-${line}/bin/npm-cli.js`);

const isSupported = process.platform === 'linux' && process.arch === 'x64';
export const skip = !isSupported && !process.env.CI && 'the runtimes are pinned for Linux x64';

/** @param {Record<string, string>} commands executables, by the names to find them under */
export function pathWith(commands) {
  const folder = newFolder();
  for (const [name, path] of Object.entries(commands)) symlinkSync(path, join(folder, name));
  return `${folder}${delimiter}${process.env.PATH}`;
}

/** What `npm run` tells its scripts would override the settings of another package manager. */
export const WITHOUT_OUTER_NPM = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_/i.test(name))
    .map((name) => [name, undefined]),
);
