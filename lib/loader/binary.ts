import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { version } from '../../package.json';
import { candidatesFor, resolveCandidate, runningFile } from './binary-candidates';
import { adviceOnAbsence, adviceOnRefusal } from './advice';
import { currentPlatform, targetName } from './platform';

/** Gives the binary, or the reason why it will not do. Releases differ in their memory layout. */
function open(path: string): object | string {
  try {
    const binary = createRequire(path)(path) as { version?(): string };
    const found = typeof binary.version === 'function' ? binary.version() : undefined;
    if (found === version) return binary;
    return `${found ? `it is version ${found}` : 'it tells no version'}, and ${version} is needed`;
  } catch (error) {
    return (error as Error).message;
  }
}

function failure(...lines: string[]): Error {
  return Object.assign(new Error(lines.join('\n')), { code: 'ERR_NATIVE_BINARY' });
}

/** Nothing else is tried, so that a mistake in the setting does not go unnoticed. */
function loadOverride(path: string): object {
  const file = resolveCandidate({ specifier: path, from: path });
  const binary = !file ? 'not found' : file.endsWith('.node') ? open(file) : 'not a .node file';
  if (typeof binary !== 'string') return binary;
  throw failure(
    'fleetdom could not load the native binary that FLEETDOM_BINARY names.',
    `  ${path}: ${binary}`,
  );
}

export function loadBinary(): unknown {
  const override = process.env.FLEETDOM_BINARY;
  if (override) return loadOverride(resolve(override));

  const target = targetName(currentPlatform);
  const file = runningFile();
  const attempts = new Set<string>();
  let isPresent = false;
  for (const candidate of candidatesFor(target, file)) {
    const path = resolveCandidate(candidate);
    const binary = path ? open(path) : 'not found';
    if (typeof binary !== 'string') return binary;
    attempts.add(`  ${path ?? candidate.specifier}: ${binary}`);
    isPresent ||= path !== undefined;
  }
  throw failure(
    `fleetdom could not load its native binary for ${target}. It tried:`,
    ...attempts,
    isPresent ? adviceOnRefusal(target, file) : adviceOnAbsence(target, file),
  );
}
