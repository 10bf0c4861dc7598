// Only lib/native knows the store's layout, as docs/internals/boundary.md says.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { test } from 'node:test';

const lib = new URL('../../lib/', import.meta.url);
const sources = readdirSync(lib, { recursive: true })
  .map((path) => path.replaceAll(sep, '/'))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => ({ path, text: readFileSync(new URL(path, lib), 'utf8') }));

/** Each way to depend on the layout, with a line that does. */
const USES = [
  ['imports its constants', /generated\/layout'/, "import * as L from './generated/layout';"],
  [
    'takes the bits of a head apart',
    /\bhead(\([^()]*\))?\)? (&|\||>>>?|<<|%) /,
    'const kind = store.head(id) & 15;',
  ],
  [
    "reads a store's buffer",
    /new (\w+Array|DataView)\((\w*[sS]tore|\S+\[STORE\])\.buffer\b|(\w*[sS]tore|\[STORE\])\.words\b/,
    'const words = new Int32Array(node[STORE].buffer);',
  ],
];

for (const [use, pattern, example] of USES) {
  test(`no file outside lib/native ${use}`, () => {
    assert.match(example, pattern);
    const outside = sources.filter(({ path }) => !path.startsWith('native/'));
    assert.ok(outside.length > 100);
    assert.deepEqual(
      outside.filter(({ text }) => pattern.test(text)).map(({ path }) => path),
      [],
    );
  });
}

test('lib/native hands out no offset, mask or shift of the layout', () => {
  const handedOut = sources.flatMap(({ text }) =>
    Array.from(text.matchAll(/^export (\*[^;]*|\{[^}]*\}) from '\.\/generated\/layout'/gm)).flatMap(
      ([, names]) => names.match(/[\w*]+/g),
    ),
  );
  assert.ok(handedOut.includes('FIRST_NODE'));
  assert.deepEqual(
    handedOut.filter((name) =>
      /\*|^(HEADER|SPAN|NODE|ATTRIBUTE|NAME|FLAG)_|_(MASK|SHIFT)$/.test(name),
    ),
    [],
  );
});
