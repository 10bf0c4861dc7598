// The main entry point. Compiling the library is half of its load time, so the build stores it
// compiled, for the V8 that built it. Anywhere else it loads as an ordinary module.

const { readFileSync } = require('node:fs') as typeof import('node:fs');
const { runInThisContext, Script } = require('node:vm') as typeof import('node:vm');

function loadFromCodeCache(): object | undefined {
  // A test runner's sandbox has a global object of its own, which the library must share.
  if (runInThisContext('globalThis') !== globalThis) return undefined;
  let filename: string, cachedData: Buffer;
  try {
    filename = `${__dirname}/library.js`;
    cachedData = readFileSync(`${filename}.v8-${process.versions.v8.split('-')[0]}`);
  } catch {
    return undefined;
  }
  // The build keeps the file ASCII, which is read without decoding.
  // V8 checks the cache against its own version and flags, and compiles anew if they differ.
  const source = `(function(exports,require,__dirname){${readFileSync(filename, 'latin1')}\n})`;
  const library = {};
  new Script(source, { filename, cachedData }).runInThisContext()(library, require, __dirname);
  return library;
}

module.exports = loadFromCodeCache() ?? require('./index');
