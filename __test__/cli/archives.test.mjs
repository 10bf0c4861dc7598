// The commands on folders, archives and damaged input.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { extract } from 'fleetdom';
import {
  bytes,
  harEntry,
  harOf,
  HTML,
  mhtmlOf,
  response,
  warcRecord,
  zipOf,
} from '../support/archives.mjs';
import { outcomesOf, titled } from '../support/batch.mjs';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { recordsOf } from '../support/runs.mjs';

const linked = (title) => titled(title, '<a href=next></a>');
const BROKEN_FEED =
  '<rss><item><title>B&B&nbsp;one</title></item>\n<item><title>A&E</title></item></rss>';
const CUT = warcRecord(response([HTML], linked('cut')), { fields: ['WARC-Truncated: length'] });
const KOI8 = ['Content-Type: text/html; charset=koi8-r', 'Content-Location: https://a.example/'];
const cwd = folderWith({
  'in/a.html': linked('page'),
  'in/b.mhtml': mhtmlOf([
    [KOI8, bytes('<!doctype html><title>', [0xe4], '</title><a href=next></a>')],
  ]),
  'in/c.har': harOf([
    harEntry('https://b.example/', { mimeType: 'text/html', text: linked('har') }),
  ]),
  'in/d.warc.gz': gzipSync(warcRecord(response([HTML], linked('warc')))),
  'in/e.zip': zipOf({ 'site/f.html': linked('zip'), 'site/g.png': '' }),
  'in/h.txt': linked('left out'),
  'broken.xml': BROKEN_FEED,
  'cut.warc': CUT,
  'faulty.mht': mhtmlOf([[KOI8, bytes('<!doctype html>', [0xe4], '</b>')]]),
});
const run = (args, input) => fleetdom(args, { cwd, input });
const lines = (args, input) => run(args, input).stdout.split('\n').slice(0, -1);
const TITLES = ['page', 'Д', 'har', 'warc', 'zip'];

test('one command takes a folder of mixed files to records', () => {
  const { status, stdout, stderr } = run(['extract', '-f', 't=title', '-f', 'l=a@href', 'in']);
  assert.deepEqual(recordsOf(stdout), [
    { source: 'in/a.html', data: { t: 'page', l: 'next' } },
    {
      source: 'in/b.mhtml',
      url: 'https://a.example/',
      data: { t: 'Д', l: 'https://a.example/next' },
    },
    {
      source: 'in/c.har',
      url: 'https://b.example/',
      data: { t: 'har', l: 'https://b.example/next' },
    },
    {
      source: 'in/d.warc.gz',
      url: 'https://example.com/',
      data: { t: 'warc', l: 'https://example.com/next' },
    },
    { source: 'in/e.zip/site/f.html', data: { t: 'zip', l: 'next' } },
  ]);
  assert.match(stderr, /^Left out 1 file .*\n5 documents, 5 records, 0 errors, 1 other response/);
  assert.equal(status, 0);
});

test('query takes folders, globs and archives', () => {
  assert.deepEqual(lines(['query', '-t', 'title', 'in']), TITLES);
  assert.deepEqual(lines(['query', '-t', 'title', 'in/*.{har,txt}']), ['har', 'left out']);
  for (const [at, name] of ['a.html', 'b.mhtml', 'c.har', 'd.warc.gz', 'e.zip'].entries()) {
    assert.deepEqual(lines(['query', '-t', 'title'], readFileSync(join(cwd, 'in', name))), [
      TITLES[at],
    ]);
  }
  assert.deepEqual(
    recordsOf(run(['query', '--json', '-t', 'title', 'in/c.har', 'in/e.zip']).stdout),
    [
      { source: 'in/c.har', url: 'https://b.example/', text: 'har' },
      { source: 'in/e.zip/site/f.html', text: 'zip' },
    ],
  );
});

test('an archived page has its own URL as its base', () => {
  const links = (...flags) =>
    lines(['query', 'a', '-a', 'href', ...flags, 'in/a.html', 'in/b.mhtml']);
  assert.deepEqual(links(), ['next', 'next']);
  assert.deepEqual(links('-B'), ['next', 'https://a.example/next']);
  assert.deepEqual(links('-b', 'https://c.example/'), [
    'https://c.example/next',
    'https://a.example/next',
  ]);
});

test('query neither overwrites nor reads its output through a folder', () => {
  const folder = folderWith({ 'a.html': '<p>a', 'b/c.html': '<p>c' });
  const into = (name) => fleetdom(['query', 'p', '.', '-o', name], { cwd: folder });
  assert.match(into('a.html').stderr, /would overwrite the input \.\/a\.html/);
  assert.equal(into('b/new.html').status, 0);
  assert.equal(readFileSync(join(folder, 'b/new.html'), 'utf8'), '<p>a</p>\n<p>c</p>\n');
});

test('check takes folders, globs and MHTML, and stays strict', () => {
  assert.deepEqual(run(['check', 'in']), { status: 0, stdout: '', stderr: '' });
  const { stdout, stderr } = run(['check', 'in', '*.mht']);
  assert.match(
    stdout,
    /^faulty\.mht \(https:\/\/a\.example\/\):1:17: .*\n 1 \| <!doctype html>Д<\/b>\n/,
  );
  assert.equal(stderr, '1 error in 1 of 6 inputs.\n');
  assert.match(run(['check'], '\n<?xml version="1.0"?><a/>').stdout, /misplaced-declaration/);
});

test('a refusal names --recover, which gives the data and warnings', () => {
  const refused = run(['query', '-t', 'title', 'broken.xml', 'cut.warc']);
  assert.equal(refused.stderr.match(/The option --recover/g).length, 2);
  const { status, stdout, stderr } = run([
    'query',
    '-t',
    'title',
    '--recover',
    'broken.xml',
    'cut.warc',
  ]);
  assert.deepEqual([status, stdout], [0, 'B&B\u00a0one\nA&E\ncut\n']);
  assert.match(
    stderr,
    /^broken\.xml: Warning: .*line 1, column 20: .*'&'.* of this kind: 1\.\n.*&nbsp;/,
  );
  assert.match(stderr, /\ncut\.warc \(https:\/\/example\.com\/\): Warning: .*WARC-Truncated/);

  const args = ['extract', '-f', 't=title', 'broken.xml', 'cut.warc', 'in/a.html'];
  assert.equal(run(args).stdout.match(/--recover/g).length, 2);
  const recovered = run([...args, '--recover']);
  assert.deepEqual(
    recordsOf(recovered.stdout).map(({ warnings }) => warnings?.map(({ code }) => code)),
    [['ERR_XML_PARSE', 'ERR_XML_PARSE'], ['ERR_TRUNCATED'], undefined],
  );
  assert.match(recovered.stderr, /0 errors, 2 documents with warnings/);
  assert.equal(recovered.status, 0);
});

test('XPath knows a prefix that recovery has bound', () => {
  const args = ['query', '--recover', '--xpath', '//media:thumbnail/@dc:id'];
  assert.deepEqual(lines(args, '<rss><media:thumbnail dc:id="7"/></rss>'), ['7']);
});

test('CSV has a column of warnings only with --recover', () => {
  const args = ['extract', '-f', 'warnings=title', '--format', 'csv', 'cut.warc', 'in/a.html'];
  assert.equal(lines(args)[0], 'source,warnings,url,error\r');
  assert.deepEqual(lines([...args, '--recover']), [
    'source,warnings,url,error,_warnings\r',
    'cut.warc,cut,https://example.com/,,ERR_TRUNCATED: The crawler cut the response short (WARC-Truncated: length).\r',
    'in/a.html,page,,,\r',
  ]);
});

test('white space may come before an XML declaration, whose encoding still counts', async () => {
  const feed = bytes('\r\n <?xml version="1.0" encoding="KOI8-R"?><title>', [0xe4], '</title>');
  assert.deepEqual(run(['query', '-t', 'title'], feed), { status: 0, stdout: 'Д\n', stderr: '' });
  assert.deepEqual(await outcomesOf({ source: 'a', content: feed }), ['Д']);
  assert.deepEqual(extract(feed, { t: 'title' }, { contentType: 'text/xml' }), { t: 'Д' });
});

test("the library's extract recovers, and tells onError of each repair", () => {
  const [schema, contentType] = [{ titles: ['title'] }, 'application/rss+xml'];
  const refusal = { name: 'ParseError', message: /option recover/ };
  assert.throws(() => extract(BROKEN_FEED, schema, { contentType }), refusal);
  const heard = [];
  const onError = ({ code, startLine, startCol }) => heard.push(`${startLine}:${startCol} ${code}`);
  for (const options of [{}, { onError }]) {
    const found = extract(BROKEN_FEED, schema, { contentType, recover: true, ...options });
    assert.deepEqual(found, { titles: ['B&B\u00a0one', 'A&E'] });
  }
  assert.deepEqual(heard, ['1:20 bare-ampersand', '1:22 undeclared-entity', '2:15 bare-ampersand']);
});

test('extract searches templates on request, and only the command reads fragments', async () => {
  const page = titled(
    '',
    '<a-card><template shadowrootmode=open><li><b>1</b><li><b>2</b></template>',
  );
  const args = ['extract', '--each', 'li', '-f', 'b=b'];
  const dataOf = (result) => recordsOf(result.stdout).map(({ data }) => data);
  assert.deepEqual(dataOf(run(args, page)), []);
  assert.deepEqual(dataOf(run([...args, '--templates'], page)), [{ b: '1' }, { b: '2' }]);
  const hidden = { source: 'a', content: '<template><title>in</title></template>' };
  assert.deepEqual(await outcomesOf(hidden, { templates: true }), ['in']);

  const rows = '<tr><td><title>cell</title>';
  const cells = ['extract', '--each', 'td', '-f', 'title=title'];
  assert.deepEqual(dataOf(run(cells, rows)), [{ title: 'cell' }]);
  assert.deepEqual(dataOf(run(cells, warcRecord(response([HTML], rows)))), []);
  assert.deepEqual(await outcomesOf({ source: 'a', content: rows }, { each: 'td' }), []);
});

test('a page that leaves out its doctype and its html tag keeps its head', () => {
  for (const rest of ['<noscript><img src=p></noscript>\n<p>A\n', '<table></table><tr><td>b']) {
    assert.deepEqual(lines(['query', '-t', 'head > title'], `<title>Old</title>\n${rest}`), [
      'Old',
    ]);
  }
});

test("a feed on stdin is XML, even after a server's warnings", () => {
  const feed =
    '<br />\n<b>Warning</b>: no ferry<br /><?xml version="1.0"?><rss><link>a</link></rss>';
  assert.match(run(['query', '-t', 'link'], feed).stderr, /--recover/);
  assert.deepEqual(lines(['query', '-t', 'link', '--recover'], feed), ['a']);
});
