// The override that docs/migrating/xmldom.md gives, with a real npm and a library that wants xmldom.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { manifest, newFolder, readJSON, root, run } from './projects.mjs';
import { serveRelease, stageRelease } from './registry.mjs';

const XMLDOM = '@xmldom/xmldom';
const FILES = ['index', 'conventions', 'dom', 'dom-parser', 'entities', 'errors', 'sax'];

const guide = readFileSync(join(root, 'docs/migrating/xmldom.md'), 'utf8');
const [BY_VERSION, ...RECIPES] = Array.from(
  guide.matchAll(/^```json\n([^`]*"overrides"[^`]*)```/gm),
  ([, json]) => JSON.parse(json),
);

const LIBRARY = `const { DOMParser } = require('${XMLDOM}');
const { Node } = require('${XMLDOM}/lib/dom');
exports.firstChild = (xml) => {
  const { firstChild } = new DOMParser().parseFromString(xml).documentElement;
  return firstChild instanceof Node && String(firstChild);
};`;

const PROGRAM = `import { firstChild } from 'library';
import { DOMParser, MIME_TYPE } from '${XMLDOM}';
import * as entry from 'fleetdom/xmldom';
const files = await Promise.all(${JSON.stringify(FILES)}.map((file) => import(\`${XMLDOM}/lib/\${file}.js\`)));
const isSame = files.every((file) => file.Node === entry.Node) && DOMParser === entry.DOMParser;
console.log(firstChild('<a><b c="1"/></a>'), MIME_TYPE.XML_TEXT, isSame);`;

const TYPED = `import { DOMParser, type Element } from '${XMLDOM}';
import { Node } from '${XMLDOM}/lib/dom';
const parser = new DOMParser({ onError: (level, message) => level + message.trim() });
new DOMParser({ errorHandler: (level, message) => level + message.trim() });
new DOMParser({ errorHandler: (message: string) => message.trim() });
const root: Element | null = parser.parseFromString('<a/>', 'text/xml').documentElement;
export const isElement: boolean = root?.nodeType === Node.ELEMENT_NODE;
// @ts-expect-error A node is made by its document.
export const wrong: Element = new Node();`;

function writeFiles(files) {
  const folder = newFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const { npm } = await serveRelease(await stageRelease());

/** Gives what a project's `dependencies` need to install a library that wants a range of xmldom. */
async function packLibrary(name, range, code) {
  const folder = writeFiles({
    'package.json': JSON.stringify({ name, version: '1.0.0', dependencies: { [XMLDOM]: range } }),
    'index.js': code,
  });
  await run(folder, ['npm', 'pack']);
  return { [name]: `file:${join(folder, `${name}-1.0.0.tgz`)}` };
}

const library = await packLibrary('library', '^0.8.10', LIBRARY);

test('the guide has a recipe for a project that uses xmldom itself, and one for any other', () => {
  assert.deepEqual(
    RECIPES.map((recipe) => 'dependencies' in recipe),
    [false, true],
  );
});

// The registry has no xmldom, so an install that still wants it fails.
for (const recipe of RECIPES) {
  test(`${JSON.stringify(recipe)} replaces xmldom`, async () => {
    const dependencies = { ...recipe.dependencies, ...library };
    const project = writeFiles({
      'package.json': JSON.stringify({ ...recipe, dependencies }),
      'main.mjs': PROGRAM,
      'typed.ts': TYPED,
    });
    await npm(project, 'install');
    const installed = readJSON(project, 'node_modules', XMLDOM, 'package.json');
    assert.deepEqual([installed.name, installed.version], ['@fleetdom/xmldom', manifest.version]);
    assert.equal(await run(project, [process.execPath, 'main.mjs']), '<b c="1"/> text/xml true\n');
    if (!recipe.dependencies) return;
    const tsc = [process.execPath, join(root, 'node_modules/typescript/bin/tsc')];
    await run(project, [
      ...tsc,
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--lib',
      'es2022',
      'typed.ts',
    ]);
  });
}

for (const own of [null, ...Object.values(BY_VERSION.overrides)]) {
  test(`overrides by range give each library its version's rules, with ${own ?? 'no xmldom'} listed`, async () => {
    const code = `const { DOMParser } = require('${XMLDOM}');
const { DOMImplementation } = require('${XMLDOM}/lib/dom');
module.exports = [
  new DOMParser().parseFromString('<a/>', 'text/xml'),
  new DOMParser({ errorHandler() {} }).parseFromString('<a/>', 'text/xml'),
  new DOMImplementation().createDocument(null, 'a'),
].map((document) => document.documentElement.getAttribute('b'));`;
    const dependencies = {
      ...(own && { [XMLDOM]: own }),
      ...(await packLibrary('older', '^0.8.10', code)),
      ...(await packLibrary('newer', '^0.9.8', code)),
    };
    const project = writeFiles({
      'package.json': JSON.stringify({ ...BY_VERSION, dependencies }),
      'main.mjs': `import older from 'older';
import newer from 'newer';
import { DOMParser, Node } from '${XMLDOM}/lib/dom-parser.js';
const isNode = new DOMParser().parseFromString('<a/>', 'text/xml') instanceof Node;
console.log(JSON.stringify([older, newer, isNode]));`,
    });
    // The second install reads the lock file.
    for (const command of own ? ['install'] : ['install', 'ci']) {
      await npm(project, command);
      const output = await run(project, [process.execPath, 'main.mjs']);
      assert.deepEqual(JSON.parse(output), [['', '', ''], [null, null, null], true]);
    }
  });
}
