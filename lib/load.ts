// The main entry point. Where no code cache fits, the library loads as an ordinary module.

import { runInThisContext } from 'node:vm';
import { loadFromCodeCache } from './loader/code-cache';
import { LOADED_LIBRARY } from './loader/loaded-library';

function mayUseCodeCache(): boolean {
  const { bun, deno, electron } = process.versions;
  // These claim a version of V8 that they do not run, or build it differently.
  if (bun || deno || electron) return false;
  // A bundle that is an ES module has no folder.
  if (typeof __dirname !== 'string') return false;
  // A test runner's sandbox has a global object of its own, which the library must share.
  return runInThisContext('globalThis') === globalThis;
}

module.exports =
  Reflect.get(globalThis, LOADED_LIBRARY) ||
  (mayUseCodeCache() && loadFromCodeCache(__dirname)) ||
  require('./index');
