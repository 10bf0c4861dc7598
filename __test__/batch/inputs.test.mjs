import assert from 'node:assert/strict';
import { chmodSync, linkSync, symlinkSync } from 'node:fs';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { extractMany } from 'fleetdom/batch';
import { folderOf, outcomesOf, resultsOf, SCHEMA, titled } from '../support/batch.mjs';

const onPosix = { skip: process.platform === 'win32' && 'needs POSIX files' };

/** @type {(...names: string[]) => string} */
const pagesNamed = (...names) =>
  folderOf(Object.fromEntries(names.map((name) => [name, titled(name)])));

test('a folder gives its markup files, depth first by name', async () => {
  const wanted = ['B.HTM', 'a/x.html', 'a/y/z.shtml', 'a.html', 'b10.html', 'b2.html'];
  const folder = pagesNamed(...wanted, 'c.txt', 'html', '.d.html', '.git/e.html', 'f.png.gz');
  const expected = wanted.map((name) => ({ source: `${folder}/${name}`, data: { title: name } }));
  assert.deepEqual(await resultsOf(folder), expected);
  assert.deepEqual(await resultsOf(`${folder}/`), expected);
});

test('a folder too large to sort at once comes whole and in order', async () => {
  const folder = folderOf({ seed: '' });
  const names = Array.from({ length: 9000 }, (_, at) => `${folder}/${at}.html`);
  for (const name of names) linkSync(`${folder}/seed`, name);
  const sources = (await resultsOf(folder)).map(({ source }) => source);
  assert.deepEqual(sources, names.sort());
});

test('links are followed, but not in circles', onPosix, async () => {
  const folder = pagesNamed('in/a.html', 'in/sub/b.html', 'out/c.html', 'beside.html');
  const links = { loop: '.', 'sub/up': '..', top: '..', x: '../out', y: '../out' };
  Object.assign(links, { 'z1.html': 'a.html', 'z2.html': 'gone', 'z3.html': 'z3.html' });
  for (const [name, target] of Object.entries(links)) symlinkSync(target, `${folder}/in/${name}`);
  symlinkSync('../in', `${folder}/out/back`);
  const expected = ['in/a.html', 'in/sub/b.html', 'out/c.html', 'in/a.html', 'ENOENT', 'ERR_READ'];
  assert.deepEqual(await outcomesOf(`${folder}/in`), expected);
  assert.deepEqual(await outcomesOf(`${folder}/in/**/*.html`), expected);
});

test('globs', async () => {
  const [deep, php] = ['s/t/d.html', 's/e.php'];
  const folder = pagesNamed('a.html', '[a].html', '.h.html', 's/c.html', deep, php, '[x]/!f.html');
  for (const [glob, expected] of [
    ['*.html', ['[a].html', 'a.html']],
    ['[a].html', ['[a].html']],
    ['[ab].html', ['a.html']],
    ['.*.html', ['.h.html']],
    ['s/**/*.html', ['s/c.html', deep]],
    ['**/d.html', [deep]],
    ['*/*/?.html', [deep]],
    ['s/*', ['s/c.html', php, deep]],
    ['s/**', ['s/c.html', php, deep]],
    ['s/*/', [deep]],
    ['s/*.{php,asp}', [php]],
    ['{s/t,u}/*.html', [deep]],
    ['[x]/!*.html', ['[x]/!f.html']],
    ['*.xml', ['ERR_NO_MATCH']],
    ['gone/*.html', ['ERR_NO_MATCH']],
    ['{a.html', ['ERR_NO_MATCH']],
  ]) {
    assert.deepEqual(await outcomesOf(`${folder}/${glob}`), expected, glob);
  }
  assert.deepEqual(await outcomesOf(pathToFileURL(`${folder}/[ab].html`)), ['ENOENT']);
});

test('a bad input gives an error record, and the run goes on', async () => {
  const zipped = gzipSync(titled('zipped', 'x'.repeat(100)));
  const files = {
    'cut.html.gz': zipped.subarray(0, -10),
    'sum.html.gz': Buffer.concat([zipped.subarray(0, -8), Buffer.alloc(8)]),
    'tail.html.gz': Buffer.concat([zipped, Buffer.from('more')]),
    'bad.xml': '<a><b></a>',
    'deep.html': '<div>'.repeat(60),
    'long.html': 'x'.repeat(2001),
    'wide.html.gz': gzipSync('x'.repeat(1001)),
    'pages.bz2': 'BZh91AY',
    'paper.html': '%PDF-1.7\n<title>',
    'photo.html.gz': gzipSync(Buffer.from([0xff, 0xd8, 0xff, 0xe0])),
    'empty.html.gz': '',
    'good.html': titled('good'),
  };
  const folder = folderOf(files);
  const inputs = ['', `${folder}/gone`, 'a\0b', folderOf(), new URL('http://localhost/')];
  inputs.push('http://localhost/?a', ...Object.keys(files).map((name) => `${folder}/${name}`));
  const limits = { maxDepth: 50, maxInputSize: 2000, maxDecompressedSize: 1000 };
  const results = await resultsOf(inputs, { limits });
  assert.deepEqual(
    results.map(({ source }) => source),
    inputs.map(String),
  );
  const expected = [
    /^ENOENT/,
    /^ENOENT/,
    /^ERR_READ/,
    /^ERR_NO_MATCH/,
    /^ERR_INVALID_INPUT/,
    /^ERR_INVALID_INPUT.*does not fetch/,
    /^ERR_TRUNCATED/,
    /^ERR_DAMAGED/,
    /^ERR_DAMAGED/,
    /^ERR_XML_PARSE.*line 1/,
    /^ERR_LIMIT_EXCEEDED.*maxDepth/,
    /^ERR_LIMIT_EXCEEDED.*maxInputSize.*2000/,
    /^ERR_LIMIT_EXCEEDED.*maxDecompressedSize.*1000/,
    /^ERR_UNSUPPORTED.*bzip2/,
    /^ERR_UNSUPPORTED.*PDF/,
    /^ERR_UNSUPPORTED.*JPEG/,
    /^ERR_TRUNCATED/,
  ];
  for (const [at, pattern] of expected.entries()) {
    assert.match(`${results[at].error?.code} ${results[at].error?.message}`, pattern);
  }
  assert.deepEqual(results.at(-1).data, { title: 'good' });
});

const asUser = { skip: onPosix.skip || (process.getuid() === 0 && 'root may read anything') };
test('what may not be read gives an error record', asUser, async (t) => {
  const folder = pagesNamed('a.html', 'b/c.html', 'd.html');
  for (const name of ['a.html', 'b']) chmodSync(`${folder}/${name}`, 0);
  t.after(() => chmodSync(`${folder}/b`, 0o700));
  assert.deepEqual(await outcomesOf(folder), ['EACCES', 'EACCES', 'd.html']);
});

test('gzip is told by content, and may have several members', async () => {
  const folder = folderOf({
    'a.html': gzipSync(titled('a')),
    'b.html.gz': titled('b'),
    'c.html.gz': Buffer.concat([gzipSync('<tit'), gzipSync('le>c'), Buffer.alloc(9)]),
    'd.xml.gz': gzipSync('<a><title><![CDATA[d]]></title></a>'),
  });
  assert.deepEqual(await outcomesOf(folder), ['a', 'b', 'c', 'd']);
});

test('pages in memory', async () => {
  const latin1 = Buffer.from(titled('é', '<a href=b>'), 'latin1');
  const shared = new Uint8Array(new SharedArrayBuffer(latin1.length));
  shared.set(latin1);
  const contentType = 'text/html; charset=koi8-r';
  const results = await resultsOf(
    [
      { source: 'text', content: titled('é', '<meta charset=gbk><a href=b>'), contentType },
      { source: 'xml', content: '<?xml version="1.0" encoding="UTF-16"?><title>é</title>' },
      { source: 'bytes', content: latin1, contentType, url: 'https://example.com/a/' },
      { source: 'shared', content: shared, contentType },
      { source: 'buffer', content: new Uint8Array(gzipSync(latin1)).buffer, contentType },
      { source: 'relative', content: '', url: '/a' },
    ],
    { url: 'https://example.org/' },
    { title: 'title', link: { selector: 'a', value: 'href' } },
  );
  assert.equal(results.pop().error.code, 'ERR_INVALID_INPUT');
  assert.deepEqual(results, [
    { source: 'text', data: { title: 'é', link: 'https://example.org/b' } },
    { source: 'xml', data: { title: 'é', link: null } },
    { source: 'bytes', data: { title: 'И', link: 'https://example.com/a/b' } },
    { source: 'shared', data: { title: 'И', link: 'https://example.org/b' } },
    { source: 'buffer', data: { title: 'И', link: 'https://example.org/b' } },
  ]);
});

test('any iterable gives inputs', async () => {
  const folder = pagesNamed('a.html');
  const inputs = [folder, pathToFileURL(`${folder}/a.html`), { source: 'b', content: titled('b') }];
  for (const iterable of [new Set(inputs), inputs.values(), Readable.from(inputs)]) {
    assert.deepEqual(await outcomesOf(iterable), ['a.html', 'a.html', 'b']);
  }
  assert.deepEqual(await outcomesOf(inputs[2]), ['b']);
  assert.deepEqual(await outcomesOf([]), []);
});

test('each gives a record per match', async () => {
  const inputs = ['<li><b>1</b><li><b>2</b>', '<p>', '<li>'].map((content, at) => ({
    source: `${at}`,
    content,
  }));
  assert.deepEqual(await resultsOf(inputs, { each: 'li' }, { b: 'b' }), [
    { source: '0', data: { b: '1' } },
    { source: '0', data: { b: '2' } },
    { source: '2', data: { b: null } },
  ]);
});

test('shards split the inputs by a fixed hash of their names', async () => {
  const names = Array.from({ length: 600 }, (_, at) => `page-${at}.html`);
  // As docs/reference/batch.md gives it.
  const shardOf = (name) => {
    let hash = 0xcbf29ce484222325n;
    for (const byte of Buffer.from(name)) {
      hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
    }
    return Number((hash ^ (hash >> 32n)) % 4n) + 1;
  };
  const inputs = names.map((source) => ({ source, content: titled(source) }));
  for (const part of [1, 2, 3, 4]) {
    const found = await outcomesOf(inputs, { shard: `${part}/4` });
    assert.deepEqual(
      found,
      names.filter((name) => shardOf(name) === part),
    );
    assert.ok(found.length > 100, `${found.length} of 600`);
  }
});

// Never change these values: machines with different releases must split a batch alike.
test('a name keeps its shard for good', async () => {
  const pinned = {
    'a.html': ['2/2', '5/7', '816/1000', '700633061/4294967295'],
    './a.html': ['1/2', '3/7', '151/1000', '1430644581/4294967295'],
    '/mnt/crawl/00001.warc.gz': ['1/2', '4/7', '427/1000', '1170110592/4294967295'],
    'páginas/日本😀.html': ['2/2', '6/7', '220/1000', '2314157175/4294967295'],
  };
  for (const [source, shards] of Object.entries(pinned)) {
    for (const shard of shards) {
      const taken = await resultsOf({ source, content: '' }, { shard });
      assert.equal(taken.length, 1, `${source} is in ${shard}`);
    }
  }
});

test('a wrong schema, option or input throws at once', () => {
  assert.throws(() => extractMany([], { price: 'p[' }), { name: 'TypeError', message: /price/ });
  assert.throws(() => extractMany(Buffer.from('<p>'), SCHEMA), /source, content/);
  for (const [options, message] of [
    [{ each: 'li[' }, /option each/],
    [{ jobs: 0 }, /option jobs/],
    [{ shard: '0/2' }, /option shard/],
    [{ shard: '3/2' }, /option shard/],
    [{ syntax: 'svg' }, /option syntax/],
    [{ url: '/a' }, /option url/],
    [{ encoding: 'utf-9' }, /option encoding/],
    [{ limits: { maxSize: 1 } }, /maxSize/],
    [{ limits: { maxDecompressedSize: -1 } }, /limits.maxDecompressedSize/],
  ]) {
    assert.throws(() => extractMany([], SCHEMA, options), { name: 'TypeError', message });
  }
});
