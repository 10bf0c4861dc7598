import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';

export interface Candidate {
  /** A path, or a package's name. */
  readonly specifier: string;
  /** The file that requires it. */
  readonly from: string;
}

/**
 * The file that this code runs from: one in dist/, or a user's bundle. A bundle that is an ES module
 * has no `__filename`, and only a stack trace tells where it is.
 */
export function runningFile(): string {
  if (typeof __filename === 'string' && isAbsolute(__filename)) return __filename;
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, [site]) => site.getFileName();
    const name = new Error().stack!;
    const { fileURLToPath } = require('node:url') as typeof import('node:url');
    return name.startsWith('file:') ? fileURLToPath(name) : name;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

export function resolveCandidate({ specifier, from }: Candidate): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The path of fleetdom's package.json. A bundle may have none within reach. */
export function manifestFor(file: string): string | undefined {
  return resolveCandidate({ specifier: 'fleetdom/package.json', from: file });
}

export const packageFor = (target: string): string => `@fleetdom/${target}`;

function* packagesOf(target: string, from: string): Generator<Candidate> {
  yield { specifier: packageFor(target), from };
  // A package with the name that napi-rs gives by default, without a scope, also serves.
  yield { specifier: `fleetdom-${target}`, from };
}

/** Where a target's binary may be, in the order of preference. */
export function* candidatesFor(target: string, from: string): Generator<Candidate> {
  const name = `fleetdom.${target}.node`;
  // Built from source, or prebuilt.
  yield { specifier: join(from, '../..', name), from };
  yield* packagesOf(target, from);

  // The rest is for bundles, and comes last because resolving the manifest takes milliseconds.
  yield { specifier: join(from, '..', name), from };
  const manifest = manifestFor(from);
  if (!manifest || dirname(manifest) === join(from, '../..')) return;
  yield { specifier: join(manifest, '..', name), from: manifest };
  yield* packagesOf(target, manifest);
}
