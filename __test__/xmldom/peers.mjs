// The real xmldom in both versions, and the libraries that run on it, from libraries/.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('libraries/', import.meta.url));
const require = createRequire(FOLDER);
const isInstalled = existsSync(`${FOLDER}node_modules`);

export const skip =
  !isInstalled && !process.env.CI && 'run `node scripts/install.mjs __test__/xmldom/libraries`';

export const xmldom8 = skip ? null : require('@xmldom/xmldom');
export const xmldom9 = skip ? null : require('xmldom-0.9');

/** A new, unchanged copy of a library. With `standIn`, it gets that for every file of xmldom. */
export function loadLibrary(name, standIn) {
  for (const path of Object.keys(require.cache)) {
    if (path.includes(`${sep}libraries${sep}node_modules${sep}`)) delete require.cache[path];
  }
  for (const file of standIn ? ['index', 'dom', 'dom-parser'] : []) {
    const id = require.resolve(`@xmldom/xmldom/lib/${file}`);
    require.cache[id] = { id, filename: id, loaded: true, exports: standIn };
  }
  const library = require(name);
  const hasRealParser = require.resolve('@xmldom/xmldom/lib/sax') in require.cache;
  assert.ok(!(standIn && hasRealParser), `${name} has loaded the real xmldom`);
  return library;
}
