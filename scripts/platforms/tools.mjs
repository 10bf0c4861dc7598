// Runs the tools that build and test other platforms. What they fetch goes into target/platforms.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const WORK = join(ROOT, 'target/platforms');

/**
 * Shows the command's output, and throws if it fails.
 * @type {(command: string[], options?: import('node:child_process').SpawnSyncOptions) => void}
 */
export function run([file, ...args], options) {
  const { status, error } = spawnSync(file, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error?.code === 'ENOENT') throw new Error(`${file} is not installed`);
  if (status !== 0) throw new Error(`${[file, ...args.slice(0, 2)].join(' ')} failed`);
}

/** @type {(command: string[]) => string | undefined} */
export function outputOf([file, ...args]) {
  const { status, stdout } = spawnSync(file, args, { cwd: ROOT, encoding: 'utf8' });
  return status === 0 ? stdout : undefined;
}

/**
 * A folder that `fill` makes once. One that was left half filled is made again.
 * @type {(name: string, fill: (folder: string) => void) => string}
 */
export function cached(name, fill) {
  const folder = join(WORK, name);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  fill(partial);
  renameSync(partial, folder);
  return folder;
}
