// Imports point one way, as docs/internals/architecture.md says.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';

/**
 * A folder or a top-level file may import only from those before it. `index` is the main entry,
 * from which the other entries take its public types.
 */
const TYPESCRIPT_ORDER = `loader native webidl dom css html parse window scrape index
  stream threads adapters batch cli global load write-code-cache`.split(/\s+/);

const RUST_ORDER = `limits text tree forms serialize sanitize html encoding xml select xpath css
  scrape batch bindings`.split(/\s+/);

/** @typedef {[importer: string, imported: string]} Import */

/** @type {(folder: string, extensions: RegExp) => [path: string, text: string][]} */
function sourcesIn(folder, extensions) {
  const base = new URL(`../../${folder}/`, import.meta.url);
  return readdirSync(base, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules') return [];
    if (entry.isDirectory()) {
      const inner = sourcesIn(`${folder}/${entry.name}`, extensions);
      return inner.map(([path, text]) => [`${entry.name}/${path}`, text]);
    }
    if (!extensions.test(entry.name)) return [];
    return [[entry.name, readFileSync(new URL(entry.name, base), 'utf8')]];
  });
}

const topOf = (path) => path.split(/[/.]/)[0];

/** @type {(imports: Import[], order: string[]) => void} */
function assertInOrder(imports, order) {
  const rankOf = (path) => {
    assert.ok(order.includes(topOf(path)), `${path} has no place in the order`);
    return order.indexOf(topOf(path));
  };
  const crossing = imports.filter(([from, to]) => topOf(from) !== topOf(to));
  assert.ok(crossing.length > 100);
  assert.deepEqual(
    crossing.filter(([from, to]) => rankOf(from) < rankOf(to)),
    [],
  );
}

const RELATIVE_SPECIFIER = /\b(?:from|import|require|declare module)[\s(]+['"`](\.[^'"`]*)/g;

/**
 * Imports of values and of types, re-exports and module augmentations.
 * @type {(source: [path: string, text: string]) => Import[]}
 */
function scriptImports([path, text]) {
  return Array.from(text.matchAll(RELATIVE_SPECIFIER), ([, specifier]) => [
    path,
    posix.join(posix.dirname(path), specifier),
  ]);
}

/** The first name of each path in a group: `a` and `d` for `{a::{b, c}, d}`. */
function namesInGroup(code) {
  const names = [];
  let depth = 0;
  for (const [, sign, name] of code.matchAll(/([{},])\s*(\w*)/g)) {
    depth += Number(sign === '{') - Number(sign === '}');
    if (depth === 0) break;
    if (depth === 1 && name !== '') names.push(name);
  }
  return names;
}

/**
 * The top-level modules that a file names outside its tests, by `crate::` or by enough `super::`.
 * @type {(source: [path: string, text: string]) => Import[]}
 */
function rustImports([path, text]) {
  const [code] = text.replace(/\/\/.*/g, '').split(/#\[cfg\(test\)\]\s+mod \w+ \{/);
  const depth = path.replace(/\/mod\.rs$/, '').split('/').length;
  const fromRoot = new RegExp(`\\b(?:crate::|(?:super::){${depth}})(\\w+|\\{[^;]*)`, 'g');
  return Array.from(code.matchAll(fromRoot))
    .flatMap(([, used]) => (used.startsWith('{') ? namesInGroup(used) : used))
    .map((name) => [path, name]);
}

const typescriptImports = sourcesIn('lib', /\.ts$/)
  .flatMap(scriptImports)
  .filter(([, imported]) => imported !== '../package.json');
const rustSources = sourcesIn('src', /\.rs$/);

test('every form of import is found', () => {
  const script = `import type { A } from '../a'; import '../b'; export * from '../c';
    declare module '../d' {} type E = import('../e').E; require('../f');`;
  const rust = 'use crate::a::A; use crate::{\n b::{x, y},\n c,\n}; super::super::d::f(super::g);';
  const imported = (imports) => imports.map(([, name]) => name).join('');
  assert.equal(imported(scriptImports(['x/y.ts', script])), 'abcdef');
  assert.equal(imported(rustImports(['x/y.rs', rust])), 'abcd');
});

test('a folder of lib/ imports only from those before it, types included', () => {
  assertInOrder(typescriptImports, TYPESCRIPT_ORDER);
});

test('only lib/native holds the binary', () => {
  const importers = typescriptImports.filter(([, imported]) => imported === 'native/binding');
  assert.deepEqual([...new Set(importers.map(([path]) => topOf(path)))], ['native']);
});

test('outside its tests, a module of src/ uses only those before it', () => {
  const sources = rustSources.filter(([path]) => !path.includes('tests'));
  assertInOrder(sources.flatMap(rustImports), RUST_ORDER);
});

test('only src/bindings knows N-API', () => {
  const users = rustSources.filter(([, text]) => /\bnapi\w*::/.test(text));
  assert.deepEqual([...new Set(users.map(([path]) => topOf(path)))], ['bindings']);
});

test('no test imports from benchmark/', () => {
  const imports = sourcesIn('__test__', /\.[cm]?[jt]s$/).flatMap(scriptImports);
  assert.ok(imports.length > 100);
  assert.deepEqual(
    imports.filter(([, imported]) => imported.startsWith('../benchmark/')),
    [],
  );
});
