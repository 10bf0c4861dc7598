// Compiling the library is half of its load time, so the build stores it as V8 compiled it.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

/**
 * V8's own check of a cache passes another CPU, a patched V8 and any source of the same length. So
 * a cache is named for the first two, and lies beside a copy of the source that it was made from.
 */
function pathsIn(folder: string): Record<'library' | 'caches' | 'copy' | 'cache', string> {
  const { platform, arch, versions } = process;
  const caches = join(folder, 'code-cache');
  return {
    library: join(folder, 'library.js'),
    caches,
    copy: join(caches, 'source'),
    cache: join(caches, `${platform}-${arch}-v8-${versions.v8}`),
  };
}

function read(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/**
 * V8 crashes on a damaged cache, as its release builds check no checksum. So the file holds the cache
 * twice, the second time with each pair of bytes swapped. Comparing the two is much quicker than
 * loading `node:zlib` or `node:crypto` for a checksum.
 */
function withCheck(cache: Buffer): Buffer {
  return Buffer.concat([cache, swapped(Buffer.from(cache))]);
}

function swapped(bytes: Buffer): Buffer {
  bytes.subarray(bytes.length % 2).swap16();
  return bytes;
}

function checked(file: Buffer | undefined): Buffer | undefined {
  const cache = file?.subarray(0, file.length >> 1);
  return cache?.length && cache.equals(swapped(file!.subarray(cache.length))) ? cache : undefined;
}

interface Loaded {
  script: Script;
  library: object;
}

function run(filename: string, source: Buffer, cachedData?: Buffer): Loaded {
  // The build keeps the file ASCII, which is read without decoding.
  const code = `(function(exports,require,__filename){${source.toString('latin1')}\n})`;
  const script = new Script(code, { filename, cachedData });
  const library = {};
  script.runInThisContext()(library, createRequire(filename), filename);
  return { script, library };
}

/** Gives nothing if no cache fits. With other V8 flags, V8 itself compiles anew. */
export function loadFromCodeCache(folder: string): object | undefined {
  const { library, copy, cache } = pathsIn(folder);
  const cachedData = checked(read(cache));
  const source = cachedData && read(library);
  if (!source || !read(copy)?.equals(source)) return undefined;
  return run(library, source, cachedData).library;
}

/** The cache also holds the functions that `use` calls. Those of other Nodes stay, unless stale. */
export function writeCodeCache(folder: string, use: (library: object) => void): void {
  const paths = pathsIn(folder);
  const source = readFileSync(paths.library);
  const { script, library } = run(paths.library, source);
  use(library);
  if (!read(paths.copy)?.equals(source)) rmSync(paths.caches, { recursive: true, force: true });
  mkdirSync(paths.caches, { recursive: true });
  writeFileSync(paths.copy, source);
  writeFileSync(paths.cache, withCheck(script.createCachedData()));
}
