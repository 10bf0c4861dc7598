import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { fleetdom, folderWith } from '../support/cli.mjs';

const cwd = folderWith({
  'page.html': '<!doctype html><title>T</title><p id=a onclick=f()>b<script>f()</script>',
  'old.html.gz': gzipSync(Buffer.from('<meta charset=latin1><p>caf\xe9', 'latin1')),
  'all.json': '\ufeff{}',
  'some.json': '{"elements":["p","script"],"attributes":["id","onclick"]}',
  'typo.json': '{"element":["p"]}',
  'inner-typo.json': '{"elements":[{"name":"p","atributes":[]}]}',
  'text.json': '{"comments":"false"}',
  'invalid.json': '{"elements":[],"removeElements":[]}',
  'names.json': '{"removeElements":[{"name":["a","b"]}]}',
  'list.json': '["p"]',
  'broken.json': '{',
});

const run = (line, input) => fleetdom(['sanitize', ...line.split(' ')], { cwd, input });
const printed = (stdout) => ({ status: 0, stdout, stderr: '' });
const PAGE = '<!DOCTYPE html><html><head><title>T</title></head><body><p>b</p></body></html>\n';

test('it prints a document, or a fragment', () => {
  assert.deepEqual(run('page.html'), printed(PAGE));
  assert.deepEqual(run('--fragment old.html.gz -', '<b>a'), printed('<p>café</p>\n<b>a</b>\n'));
  assert.deepEqual(run('page.html -o clean.html'), printed(''));
  assert.equal(readFileSync(join(cwd, 'clean.html'), 'utf8'), PAGE);
});

test('a configuration cannot allow scripts', () => {
  assert.deepEqual(run('--fragment -c some.json page.html'), printed('<p id="a">b</p>\n'));
});

test('a meta that is kept declares the encoding of the output', () => {
  const pragma = (charset) => `<meta http-equiv="Content-Type" content="text/html; ${charset}">`;
  const result = run('--fragment -c all.json old.html.gz -', pragma('charset=koi8-r'));
  const expected = `<meta charset="utf-8"><p>café</p>\n${pragma('charset=utf-8')}\n`;
  assert.deepEqual(result, printed(expected));
});

test('shadow roots are sanitized and written', () => {
  const host = (inner) => `<p><template shadowrootmode="closed">${inner}</template></p>`;
  const result = run('--fragment -c all.json', host('<b onclick=f()>a</b>'));
  assert.deepEqual(result, printed(`${host('<b>a</b>')}\n`));
});

test('a faulty configuration is wrong usage', () => {
  for (const [name, message] of Object.entries({
    typo: /no member called element\. Did you mean elements\?/,
    'inner-typo': /Did you mean attributes\?/,
    text: /comments must be true or false/,
    invalid: /invalid\.json: .*both elements and removeElements/,
    names: /name must be a string/,
    list: /must be a JSON object/,
    broken: /is not JSON/,
    absent: /Cannot read absent\.json: no such file/,
  })) {
    const { status, stdout, stderr } = run(`-c ${name}.json page.html`);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('an input that fails is reported, and the rest go on', () => {
  const result = run('--limit maxDepth=5 absent.html - page.html', '<b>'.repeat(9));
  assert.deepEqual([result.status, result.stdout], [1, PAGE]);
  assert.match(result.stderr, /absent\.html: [^]*<stdin>: .*--limit maxDepth=/);
});
