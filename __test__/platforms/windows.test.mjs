// Paths as Windows writes them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, toNamespacedPath } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { outcomesOf, resultsOf, titled } from '../support/batch.mjs';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { recordsOf } from '../support/runs.mjs';

const WINDOWS = { skip: process.platform !== 'win32' && 'it is about Windows' };
const LONG = join(...Array(12).fill('a folder with a long name'));
const cwd = folderWith({
  'site/a.html': titled('a'),
  'site/[x]/b.html': titled('b'),
  'site/日本/c.HTML': titled('c'),
  [join('long', LONG, 'd.html')]: titled('d'),
});
const extract = (args, input) =>
  fleetdom(['extract', '-q', '-f', 't=title', ...args], { cwd, input });
const titles = (...args) =>
  recordsOf(extract(args).stdout).map(({ data, error }) => data?.t ?? error.code);

test('a glob may have backslashes, a drive and either case', WINDOWS, async () => {
  assert.match(cwd, /^[A-Z]:\\/i);
  for (const start of [cwd, cwd.replaceAll('\\', '/'), cwd.toLowerCase(), toNamespacedPath(cwd)]) {
    assert.deepEqual(await outcomesOf(`${start}\\site\\*.html`), ['a'], start);
    assert.deepEqual(await outcomesOf(`${start}\\site\\**\\*.html`), ['b', 'a', 'c'], start);
    assert.deepEqual(await outcomesOf(`${start}\\site\\[x]\\*`), ['b'], start);
    assert.deepEqual(await outcomesOf(`${start}\\site\\`), ['b', 'a', 'c'], start);
    assert.deepEqual(await outcomesOf(`${start}\\site\\*.xml`), ['ERR_NO_MATCH'], start);
  }
  const drive = cwd.slice(0, 2);
  assert.deepEqual(titles('.\\site\\*.html', 'site\\..\\site\\a.*', `${drive}site\\*.html`), [
    'a',
    'a',
    'a',
  ]);
  assert.deepEqual(await outcomesOf(pathToFileURL(join(cwd, 'site/a.html'))), ['a']);
});

test('a source names its file again, and a missing file is ENOENT', WINDOWS, async () => {
  for (const input of [`${cwd}\\site`, `${toNamespacedPath(cwd)}\\site`, `${cwd}\\site\\**`]) {
    const found = await resultsOf(input);
    assert.equal(found.length, 3);
    assert.deepEqual(await resultsOf(found.map(({ source }) => source)), found);
  }
  assert.deepEqual(
    titles('site\\gone.html', 'gone\\a.html', 'Q:\\a.html'),
    Array(3).fill('ENOENT'),
  );
});

test('a path may be longer than 260 characters', WINDOWS, () => {
  const file = join(cwd, 'long', LONG, 'd.html');
  assert.ok(file.length > 300);
  assert.deepEqual(titles('long', file, 'long\\**\\*.html'), ['d', 'd', 'd']);
  assert.equal(fleetdom(['query', '-t', 'title', file]).stdout, 'd\n');
  const output = join(cwd, 'long', LONG, 'out.ndjson');
  assert.equal(extract(['site', '-o', output, '--resume']).status, 0);
  assert.equal(readFileSync(output, 'utf8'), extract(['site']).stdout);
});

test(
  'a list may come from dir or PowerShell, and an archive is not changed on stdin',
  WINDOWS,
  () => {
    const names = 'site\\a.html\r\nsite\\日本\\c.HTML\r\n';
    for (const input of [names, Buffer.from(`\ufeff${names}`, 'utf16le')]) {
      assert.deepEqual(
        recordsOf(extract([], input).stdout).map(({ data }) => data.t),
        ['a', 'c'],
      );
    }
    const input = '<title>a\r\n\x1ab</title>';
    assert.equal(fleetdom(['query', '-t', 'title'], { input }).stdout, 'a\n\x1ab\n');
  },
);

test('an output that is an input is refused under any spelling', WINDOWS, () => {
  for (const output of ['SITE\\A.HTML', `${cwd}/site/a.html`]) {
    assert.match(extract(['site', '-o', output]).stderr, /is also an input/);
    assert.match(fleetdom(['query', 'p', 'site', '-o', output], { cwd }).stderr, /would overwrite/);
  }
  assert.equal(extract(['site', '-o', 'NUL']).status, 0);
});
