import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';

/** @type {(path: string) => number} */
export const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Installs what a folder's lockfile lists, unless it is there already. */
export function installDependencies(folder = '.') {
  const installed = modified(join(folder, 'node_modules/.package-lock.json'));
  if (installed >= modified(join(folder, 'package-lock.json'))) return;
  execSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    cwd: folder,
    stdio: 'inherit',
  });
}
