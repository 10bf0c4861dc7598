import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { seeded } from '../support/index.mjs';

const cwd = folderWith({ 'page.html': '<h1>Tea</h1><a href=//x/y>a</a><a>b</a>' });

function extractWith(schema) {
  writeFileSync(join(cwd, 'schema.json'), schema);
  return fleetdom(['extract', '-s', 'schema.json', 'page.html'], { cwd });
}

function dataOf(schema) {
  const { status, stdout, stderr } = extractWith(schema);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout).data;
}

const COMMENTED = String.raw`// The "shop" page
{
  "title": "h1", // "title": "h2",
  /* XPath has both marks: */ "links": [{ "xpath": "//a", },],
  "root": { "xpath": "name(/*)" /* , */ },
  "*/ \" // \\": "a[href='//x/y']", /** ] **/
} // No line break follows`;

test('a schema may have comments and trailing commas, but strings are left alone', () => {
  const expected = { title: 'Tea', links: ['a', 'b'], root: 'html', '*/ " // \\': 'a' };
  for (const form of [
    COMMENTED,
    COMMENTED.replaceAll('\n', '\r'),
    Buffer.from(`\ufeff${COMMENTED.replaceAll('\n', '\r\n')}`, 'utf16le'),
    Buffer.from(COMMENTED, 'utf16le'),
  ]) {
    assert.deepEqual(dataOf(form), expected);
  }
});

test('an error names its place in the file as it was written', () => {
  for (const [schema, message] of [
    ['/* 😀\n é */ { "a": h1 }', 'unexpected "h" at line 2, column 14'],
    ['{ /**/ , }', 'unexpected "," at line 1, column 8'],
    ['{ "a": [,] }', 'unexpected "," at line 1, column 9'],
    ['{ "a": "h1",, }', 'unexpected "," at line 1, column 13'],
    ['{ "a": "h1", "b", }', 'unexpected "," at line 1, column 17'],
    ['{ "a": "h1" },', 'unexpected "," at line 1, column 14'],
    ['{ "a": "h1" / }', 'unexpected "/" at line 1, column 13'],
    ['{ "a": tr/**/ue }', 'unexpected "/" at line 1, column 10'],
    ['{ "a": "h1" } /*/', 'a comment that is never closed at line 1, column 15'],
    ['{ "a": "h1" // }', 'unexpected end of file at line 1, column 17'],
    ['{ "a": "h1", /**/ "a": "h2", }', '"a" is given twice'],
  ]) {
    const { status, stderr } = extractWith(schema);
    assert.deepEqual([status, stderr.includes(message)], [2, true], `${schema}: ${stderr}`);
  }
});

test('comments and commas in any place leave a schema the same', () => {
  const random = seeded(3);
  const parts = ['//', '/*', '*/', '*', '/', '"', '\\', ',', ',]', ',}', ' ', 'é', '😀', '\u2028'];
  const noise = () => Array.from({ length: random(6) }, () => parts[random(parts.length)]).join('');
  const gap = () =>
    ['', ' \t', `//${noise()}\n`, `//${noise()}\r`, `/*${noise().replaceAll('*/', '*\n/')}*/`][
      random(5)
    ];
  const comma = () => (random(2) ? [','] : []);
  const tokens = ['{'];
  const expected = {};
  for (let field = 0; field < 1000; field++) {
    const [name, literal] = [`${noise()}${field}${noise()}`, noise()];
    const xpath = JSON.stringify(`concat(/*//h1, '${literal}')`);
    const value = ['{', '"xpath"', ':', xpath, ...comma(), '}'];
    const isList = random(2);
    tokens.push(JSON.stringify(name), ':');
    tokens.push(...(isList ? ['[', '"h1"', ...comma(), ']'] : value), ',');
    expected[name] = isList ? ['Tea'] : `Tea${literal}`;
  }
  tokens.push('}');
  assert.deepEqual(dataOf(tokens.map((token) => gap() + token + gap()).join('')), expected);
});
