// What to tell a user whose binary did not load. It runs only then, so it may read files freely.

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifestFor, packageFor, resolveCandidate } from './binary-candidates';

const RUST = 'Rust (https://rustup.rs)';
const REINSTALL = 'Remove node_modules, and install again on this machine.';

interface Manifest {
  optionalDependencies?: Record<string, string>;
}

interface Lockfile {
  packages?: Record<string, { version?: string }>;
}

function readJSON<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as T;
  } catch {
    return undefined;
  }
}

/** The nearest lockfile of npm above the package, if it lists fleetdom but not `name`. */
function lockfileLacking(name: string, manifest: string): string | undefined {
  for (let folder = dirname(manifest); folder !== dirname(folder);) {
    folder = dirname(folder);
    const path = join(folder, 'package-lock.json');
    const entries = Object.entries(readJSON<Lockfile>(path)?.packages ?? {});
    const lists = (wanted: string): boolean =>
      entries.some(([key, { version }]) => version && key.endsWith(`node_modules/${wanted}`));
    if (lists('fleetdom')) return lists(name) ? undefined : path;
  }
  return undefined;
}

function adviceOnPrebuilt(target: string, manifest: string, prebuilt: string[]): string {
  const name = packageFor(target);
  if (!prebuilt.includes(name)) {
    return `There is no prebuilt binary for ${target}. Build one from fleetdom's source with ${RUST}, and set FLEETDOM_BINARY to its path.`;
  }
  const lockfile = lockfileLacking(name, manifest);
  if (lockfile) {
    return (
      `${lockfile} does not list ${name}. npm has a bug that drops the optional dependencies of other platforms from a lockfile (https://github.com/npm/cli/issues/4828). ` +
      'Remove both package-lock.json and node_modules, then run "npm install".'
    );
  }
  const other = prebuilt.find((specifier) => resolveCandidate({ specifier, from: manifest }));
  return other
    ? `${other} is installed instead, so node_modules was made for another platform. ${REINSTALL}`
    : `The optional dependency ${name} is not installed. Install again without --omit=optional or --no-optional.`;
}

function advise(
  target: string,
  file: string,
  onPrebuilt: (manifest: string, prebuilt: string[]) => string,
): string {
  const manifest = manifestFor(file);
  if (!manifest) {
    return `If this is a bundle, put this version's fleetdom.${target}.node beside it, or set FLEETDOM_BINARY to its path.`;
  }
  const prebuilt = Object.keys(readJSON<Manifest>(manifest)?.optionalDependencies ?? {});
  if (prebuilt.length > 0) return onPrebuilt(manifest, prebuilt);
  const folder = dirname(manifest);
  return existsSync(join(folder, 'Cargo.toml'))
    ? `To build one, install ${RUST} and run "npm run build" in ${folder}.`
    : `This copy has a binary only for the machine that built it. Install it from git on this machine, with ${RUST} and with scripts allowed.`;
}

/** For when no binary was found. */
export function adviceOnAbsence(target: string, file: string): string {
  return advise(target, file, (manifest, prebuilt) => adviceOnPrebuilt(target, manifest, prebuilt));
}

/** For when one was found, but is damaged or of another version. */
export function adviceOnRefusal(target: string, file: string): string {
  return advise(target, file, () => REINSTALL);
}
