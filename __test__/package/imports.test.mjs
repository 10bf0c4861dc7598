// Imports point one way, as docs/internals/architecture.md says.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { test } from 'node:test';

/** A folder may import only from the lines above its own. */
const TYPESCRIPT_LAYERS = `
  loader
  native webidl
  dom
  html parse adapters
  css scrape stream
  window threads batch
  index
  cli global load write-code-cache`;

const RUST_LAYERS = `
  limits text
  tree
  forms sanitize serialize
  html select
  encoding xpath
  xml css
  scrape
  batch
  bindings`;

/** @returns {[path: string, text: string][]} */
function sourcesIn(folder) {
  const base = new URL(`../../${folder}/`, import.meta.url);
  return readdirSync(base, { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => /\.(ts|rs)$/.test(path))
    .map((path) => [path, readFileSync(new URL(path, base), 'utf8')]);
}

const topOf = (path) => path.split(/[/.]/)[0];

/** @param {[importer: string, imported: string][]} imports */
function assertLayered(imports, layers) {
  const lines = layers.split('\n').map((line) => line.trim().split(' '));
  const levelOf = (path) => {
    const level = lines.findIndex((names) => names.includes(topOf(path)));
    assert.ok(level > 0, `${path} is in no layer`);
    return level;
  };
  const crossing = imports.filter(([from, to]) => topOf(from) !== topOf(to));
  assert.ok(crossing.length > 100);
  assert.deepEqual(
    crossing.filter(([from, to]) => levelOf(from) <= levelOf(to)),
    [],
  );
}

const RUN_TIME_IMPORT =
  /(?:^(?:import|export) (?!type )(?:[^;']* from )?|await import\(|require\()'(\.[^']*)(?<!\.json)'/gm;

const typescriptImports = sourcesIn('lib').flatMap(([path, text]) =>
  Array.from(text.matchAll(RUN_TIME_IMPORT), ([, specifier]) => [
    path,
    posix.join(posix.dirname(path), specifier),
  ]),
);
const rustSources = sourcesIn('src');

test('at run time, a folder of lib/ imports only from lower layers', () => {
  assertLayered(typescriptImports, TYPESCRIPT_LAYERS);
});

test('only lib/native holds the binary', () => {
  const importers = typescriptImports.filter(([, imported]) => imported === 'native/binding');
  assert.deepEqual([...new Set(importers.map(([path]) => topOf(path)))], ['native']);
});

test('outside its tests, a module of src/ uses only lower layers', () => {
  const uses = rustSources
    .filter(([path]) => !path.includes('tests'))
    .flatMap(([path, text]) => {
      const [code] = text.replace(/\/\/.*/g, '').split(/#\[cfg\(test\)\]\s+mod \w+ \{/);
      return Array.from(code.matchAll(/\bcrate::(\w+|\{.*\})/g)).flatMap(([, used]) =>
        Array.from(used.matchAll(/(?:^\{?|, )([a-z]\w*)/g), ([, name]) => [path, name]),
      );
    });
  assertLayered(uses, RUST_LAYERS);
});

test('only src/bindings knows N-API', () => {
  const users = rustSources.filter(([, text]) => /\bnapi\w*::/.test(text));
  assert.deepEqual([...new Set(users.map(([path]) => topOf(path)))], ['bindings']);
});
