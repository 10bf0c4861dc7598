// MHTML, HAR, ARC, zip, tar and zstd. The files in fixtures/archives hold our own pages, as the
// zstd command, GNU tar and Python's zipfile pack them.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { launchChromium } from '../support/chromium.mjs';
import {
  ARC_START,
  arcRecord,
  bytes,
  FEED,
  harEntry,
  harOf,
  HTML,
  mhtmlOf,
  response,
  tarOf,
  warcRecord,
  zipOf,
  zstdFrame,
} from '../support/archives.mjs';
import { folderOf, outcomesOf, resultsOf, titled } from '../support/batch.mjs';
import { browserTest } from '../support/browser.mjs';
import { fleetdom } from '../support/cli.mjs';
import { seeded } from '../support/index.mjs';

const LINKED = { title: 'title', link: { selector: 'a', value: 'href' } };
const RUSSIAN = bytes('<title>', [0xe4, 0xc1], '</title><a href=b>');
const KOI8 = 'text/html; charset=koi8-r';
const given = (content) => ({ source: 'in', content: Buffer.from(content) });
const fixture = (name) => readFileSync(new URL(`../fixtures/archives/${name}`, import.meta.url));
const warcOf = (title) => warcRecord(response([HTML], titled(title)));
const htmlEntry = (title) =>
  harEntry('https://example.com/', { mimeType: 'text/html', text: titled(title) });

/** Each holds the one page "A". */
const CONTAINERS = {
  warc: warcOf('A'),
  arc: bytes(
    ARC_START,
    arcRecord('http://example.com/', 'text/html', response([HTML], titled('A'))),
  ),
  har: harOf([htmlEntry('A')]),
  mhtml: mhtmlOf([[[HTML], titled('A')]]),
  tar: tarOf({ 'a.html': titled('A') }),
  zip: zipOf({ 'a.html': titled('A') }),
  wacz: zipOf(
    { 'archive/data.warc.gz': gzipSync(warcOf('A')), 'datapackage.json': '{}' },
    { method: 0 },
  ),
};

test('each container is told by its content, under any name and in any compression', async () => {
  for (const [format, content] of Object.entries(CONTAINERS)) {
    const folder = folderOf({
      [`a.${format}`]: content,
      [`b.${format.toUpperCase()}.gz`]: gzipSync(content),
      [`c.${format}.zst`]: zstdFrame(content, 100),
      'd.html': content,
      'e.warc': content,
      'f.zip': gzipSync(gzipSync(content)),
      'g.tar': tarOf({ unnamed: content }),
      'h.zip': zipOf({ [`inner.${format}`]: content }),
      unnamed: content,
    });
    const found = await outcomesOf([folder, `${folder}/unnamed`, given(content)], { jobs: 3 });
    assert.deepEqual(found, Array(10).fill('A'), format);
    const piped = fleetdom(['extract', '-f', 't=title'], { input: content });
    assert.deepEqual(JSON.parse(piped.stdout).data, { t: 'A' }, format);
  }
});

test('a container that is cut anywhere gives its page or an error', async () => {
  for (const [format, content] of Object.entries(CONTAINERS)) {
    const whole = Buffer.from(content);
    // An ARC file is whole after each record, and MHTML shows what it is by its first words.
    const first = { arc: ARC_START.length + 1, mhtml: 15 }[format] ?? 0;
    const cuts = Array.from({ length: whole.length - first }, (_, at) => ({
      source: `${at + first}.${format}`,
      content: whole.subarray(0, at + first),
    }));
    const results = await resultsOf(cuts);
    assert.equal(
      new Set(results.map(({ source }) => source.split('/')[0])).size,
      cuts.length,
      format,
    );
    assert.deepEqual(
      results.filter(({ data }) => data && data.title !== 'A'),
      [],
      format,
    );
  }
});

test('a changed byte in a compressed container never gives a wrong page', async () => {
  const random = seeded(3);
  const packed = Object.values(CONTAINERS).map((content) => gzipSync(content, { level: 0 }));
  const warcInZip = zipOf({ 'a.warc': bytes(warcOf('A'), warcOf('A')) }, { method: 0 });
  const inputs = [...packed, warcInZip, zipOf({ 'a.html': titled('A') }, { method: 0 })].map(
    (it) => {
      const content = Buffer.from(it);
      content[it.includes('>A<') ? it.indexOf('>A<') + 1 : it.length >> 1] ^= 1 + random(7);
      return given(content);
    },
  );
  for (const recover of [false, true]) {
    assert.deepEqual(
      await outcomesOf(inputs, { recover }),
      inputs.map(() => 'ERR_DAMAGED'),
    );
  }
});

test('a piped archive is checked for damage too', () => {
  const filler = warcRecord(Buffer.alloc(5 << 20), { type: 'metadata' });
  const input = gzipSync(bytes(warcOf('A'), filler), { level: 0 });
  const run = () => JSON.parse(fleetdom(['extract', '-f', 't=title'], { input }).stdout);
  assert.equal(run().data.t, 'A');
  input[input.indexOf('>A<') + 1] ^= 2;
  assert.equal(run().error.code, 'ERR_DAMAGED');
});

test('the limits hold after decompression, for each page', async () => {
  const [large, small] = [titled('large', 'x'.repeat(3_000_000)), titled('small')];
  const inputs = [
    zipOf({ 'a.html': large, 'b.html': small }),
    gzipSync(tarOf({ 'a.html': large, 'b.html': small })),
    gzipSync(harOf([harEntry('a:', { mimeType: 'text/html', text: large }), htmlEntry('small')])),
  ];
  for (const name of ['maxInputSize', 'maxDecompressedSize']) {
    const limits = { [name]: 100_000 };
    for (const content of inputs) {
      const [first, second] = await resultsOf(given(content), { limits });
      assert.match(first.error.message, new RegExp(`limit ${name}`));
      assert.equal(second.data.title, 'small');
    }
    const singles = [zstdFrame(large), gzipSync(mhtmlOf([[[HTML], large]]))].map(given);
    assert.deepEqual(await outcomesOf(singles, { limits }), Array(2).fill('ERR_LIMIT_EXCEEDED'));
  }
  const video = harEntry('a:', {
    mimeType: 'video/mp4',
    encoding: 'base64',
    text: 'A'.repeat(4e6),
  });
  const limits = { maxInputSize: 1000 };
  assert.deepEqual(await outcomesOf(given(harOf([video, htmlEntry('A')])), { limits }), ['A']);
});

test('the files of a zip or a tar are read as those of a folder, and also by content', async () => {
  const files = {
    './site/': '',
    './site/a.html': titled('a'),
    'site/index.php?page=2': titled('b'),
    'site/feed': FEED,
    'site/c.html.gz': gzipSync(titled('c')),
    'site/notes.txt': 'Use <title>no</title>',
    'site/icon.svg': '<?xml version="1.0"?><svg><title>no</title></svg>',
    'site/report.docx': zipOf({ 'word/document.xml': '<title>no</title>' }),
    '__MACOSX/site/._a.html': '\0\x05\x16\x07',
    'site/paper.html': '%PDF-1.7',
    'site/old.warc.xz': bytes([0xfd], '7zXZ\0'),
  };
  const expected = [
    ['in/site/a.html', 'a'],
    ['in/site/index.php?page=2', 'b'],
    ['in/site/feed', 'feed'],
    ['in/site/c.html.gz', 'c'],
    ['in/site/paper.html', 'ERR_UNSUPPORTED'],
    ['in/site/old.warc.xz', 'ERR_UNSUPPORTED'],
  ];
  const zips = [0, 8, 93].map((method) => zipOf(files, { method }));
  for (const content of [...zips, tarOf(files), tarOf(files, { hasMark: false })]) {
    const found = await resultsOf(given(content));
    const outcomes = found.map(({ source, data, error }) => [source, data?.title ?? error.code]);
    assert.deepEqual(outcomes, expected);
  }
});

test('archives that other programs wrote', async () => {
  for (const name of ['dictionary.warc.zst', 'packed-dictionary.warc.zst']) {
    assert.deepEqual(await outcomesOf(given(fixture(name))), ['0', '1', '2']);
  }
  const damaged = fixture('dictionary.warc.zst');
  damaged[damaged.lastIndexOf(Buffer.from([0x28, 0xb5, 0x2f, 0xfd])) - 1] ^= 1;
  assert.deepEqual(await outcomesOf(given(damaged)), ['0', 'ERR_DAMAGED', '2']);
  for (const name of ['gnu.tar.zst', 'pax.tar.zst', 'streamed-zip64.zip']) {
    assert.deepEqual(await resultsOf(given(fixture(name))), [
      { source: 'in/pages/b.html', data: { title: 'b' } },
      { source: `in/pages/${'long-'.repeat(25)}é.html`, data: { title: 'long' } },
    ]);
  }
});

test("SingleFile's self-extracting page is read as the zip that it is", async () => {
  const shell = '<!DOCTYPE html><html data-sfz><title>Please wait</title><!--';
  const zip = zipOf({ 'index.html': titled('A'), 'manifest.json': '{}' });
  assert.deepEqual(await outcomesOf(folderOf({ 'a.zip.html': bytes(shell, zip, '--></html>') })), [
    'A',
  ]);
});

test('a tar goes on after a damaged header, and after its end if another follows', async () => {
  const tar = tarOf({ 'a.html': titled('a'), 'b.html': titled('b'), 'c.html': titled('c') });
  assert.equal((await outcomesOf(given(bytes(tar, tar)))).join(), 'a,b,c,a,b,c');
  tar[1024] ^= 1;
  assert.deepEqual(await outcomesOf(given(tar)), ['a', 'ERR_DAMAGED', 'c']);
});

test('what cannot be read is named, and is not taken for HTML', async () => {
  const pages = { 'a.html': titled('a'), 'b.html': titled('b') };
  let nested = titled('deep');
  for (const name of ['a.html', 'b.zip', 'c.zip', 'd.zip', 'e.zip'])
    nested = zipOf({ [name]: nested });
  const random = seeded(5);
  const text = Array.from({ length: 900 }, () => random(1000)).join(' ');
  for (const [content, code, message] of [
    [zipOf(pages, { flags: 1 }), 'ERR_UNSUPPORTED', /encrypted/],
    [zipOf(pages, { method: 12 }), 'ERR_UNSUPPORTED', /bzip2/i],
    [zipOf(pages, { offsetOf: () => 0 }), 'ERR_DAMAGED', /overlaps/],
    [zipOf({ 'a.png': 'x' }), 'ERR_NO_MATCH', /zip file holds no/],
    [harOf([harEntry('a:', { mimeType: 'text/html' })]), 'ERR_NO_MATCH', /HAR file holds no/],
    [nested, 'ERR_UNSUPPORTED', /within 4 others/],
    [mhtmlOf([[['Content-Type: text/plain'], 'Hello']]), 'ERR_UNSUPPORTED', /MIME message/],
    [bytes('7z', [0xbc, 0xaf, 0x27, 0x1c]), 'ERR_UNSUPPORTED', /7z/],
    [zipOf({ '[Content_Types].xml': '<a/>' }), 'ERR_UNSUPPORTED', /office document/],
    [`From a@example.com\n${CONTAINERS.mhtml}`, 'ERR_UNSUPPORTED', /mbox/],
    ['{"a":1}\n{"a":2}\n', 'ERR_UNSUPPORTED', /JSON/],
    ['Rar!\x1a\x07\0', 'ERR_UNSUPPORTED', /RAR/],
    ['BZh91AY&SY', 'ERR_UNSUPPORTED', /bzip2/],
    ['bplist00<title>', 'ERR_UNSUPPORTED', /webarchive/],
    [bytes([4, 0x22, 0x4d, 0x18], '<title>'), 'ERR_UNSUPPORTED', /LZ4/],
    [brotliCompressSync(titled(text)), 'ERR_UNSUPPORTED', /binary data/],
    ['{"items":[{"html":"<title>x</title>"}]}', 'ERR_UNSUPPORTED', /JSON/],
  ]) {
    const { error } = (await resultsOf(given(content))).at(-1);
    assert.equal(error?.code, code, `${message}`);
    assert.match(error.message, message);
  }
  const ordinary = [
    '{{ name }} <title>A</title>',
    'Note: see\n\n<title>A',
    '\0\0<title>A</title>\x01\x02',
  ];
  assert.deepEqual(await outcomesOf(ordinary.map(given)), ['A', 'A', 'A']);
  assert.deepEqual(await outcomesOf(folderOf({ 'a.zip': titled('404') })), ['404']);
});

test('ARC, with the faults of old crawls', async () => {
  const served = response([`Content-Type: ${KOI8}`], RUSSIAN);
  const records = [
    arcRecord('filedesc://crawl.arc', 'text/plain', '1 1 Example\nURL IP-address\n<?xml?>\n', {
      offBy: -2,
    }),
    arcRecord('dns:example.com', 'text/dns', '20100101000000\nexample.com. 60 IN A 192.0.2.1'),
    arcRecord('http://example.com/a b/', 'text/html', served),
    arcRecord('http://example.com/old/', 'no-type', titled('headless', '<a href=b>')),
    arcRecord('http://example.com/2/', 'text/html', served, {
      more: '200 fac069150613fe55 - 0 crawl.arc ',
    }),
  ];
  for (const parts of [records, records.map((record) => gzipSync(record))]) {
    const found = await resultsOf(given(bytes(...parts)), {}, LINKED);
    assert.deepEqual(
      found.map(({ url, data }) => [url, data.title, data.link]),
      [
        ['http://example.com/a b/', 'Да', 'http://example.com/a%20b/b'],
        ['http://example.com/old/', 'headless', 'http://example.com/old/b'],
        ['http://example.com/2/', 'Да', 'http://example.com/2/b'],
      ],
    );
  }
  for (const offBy of [-5, 5]) {
    const wrong = arcRecord('http://example.com/', 'text/html', served, { offBy });
    const input = given(bytes(ARC_START, wrong, records[3]));
    assert.deepEqual(await outcomesOf(input, { recover: true }), ['Да ERR_DAMAGED', 'headless']);
  }
  const short = arcRecord('http://example.com/', 'text/html', served, { offBy: -5 });
  assert.deepEqual(await outcomesOf(given(bytes(ARC_START, short, records[3]))), [
    'ERR_DAMAGED',
    'headless',
  ]);
});

test('HAR, as browsers and proxies write it', async () => {
  const url = 'https://example.com/a/';
  const typed = {
    headers: [
      { name: 'content-type', value: KOI8 },
      { name: 'Content-Encoding', value: 'br' },
    ],
  };
  const entries = [
    harEntry(
      url,
      { mimeType: 'text/html', text: '<meta charset=gbk><title>Да 😀</title><a href=b>' },
      typed,
    ),
    harEntry(
      url,
      { text: RUSSIAN.toString('base64'), encoding: 'base64', mimeType: 'text/html' },
      typed,
    ),
    harEntry(url, {
      mimeType: KOI8,
      encoding: 'base64',
      text: gzipSync(RUSSIAN).toString('base64'),
    }),
    harEntry(
      url,
      { mimeType: 'text/html', text: '<title>cached \ud800"\\</title>' },
      { status: 304 },
    ),
    harEntry(url, { mimeType: 'text/plain', text: FEED }),
    harEntry(url, { mimeType: 'text/html', text: titled('moved') }, { status: 302 }),
    harEntry(url, { mimeType: 'x-unknown', size: 0 }, { status: 0 }),
    harEntry(url, { mimeType: 'text/javascript', text: 'x("<title>no</title>")' }),
    { request: { url }, response: null },
    harEntry(url, { mimeType: 'text/html', text: titled('part') }, { status: 206 }),
    harEntry(url, { mimeType: 'text/html', encoding: 'base64', text: '<p>' }),
  ];
  const link = `${url}b`;
  for (const text of [
    harOf(entries),
    `\ufeff${harOf(entries, 0)}`.replace('😀', '\\ud83d\\ude00'),
  ]) {
    const found = await resultsOf(given(text), {}, LINKED);
    assert.ok(found.every((result) => result.url === url));
    assert.deepEqual(
      found.map(({ data, error }) => data ?? error.code),
      [
        { title: 'Да 😀', link },
        { title: 'Да', link },
        { title: 'Да', link },
        { title: 'cached \ufffd"\\', link: null },
        { title: 'feed', link: null },
        'ERR_TRUNCATED',
        'ERR_DAMAGED',
      ],
    );
  }
  assert.deepEqual(await outcomesOf(given(CONTAINERS.har.repeat(2))), ['A', 'A']);
  const start = { mimeType: 'text/html', size: 1_200_000, text: titled('A').padEnd(1 << 20) };
  const cut = given(harOf([harEntry(url, start)]));
  assert.deepEqual(await outcomesOf(cut, { recover: true }), ['A ERR_TRUNCATED']);
  const broken = harOf(['A', 'B', 'C'].map(htmlEntry)).replace('<title>B', '\t<title>B');
  assert.deepEqual(await outcomesOf(given(broken)), ['A', 'ERR_DAMAGED', 'C']);
});

test('MHTML, as other programs write it', async () => {
  const [typed, located] = [
    `Content-Type: ${KOI8}`,
    'Content-Location: https://example.com/\r\n a/',
  ];
  const encoded = (name) => [typed, located, `Content-Transfer-Encoding: ${name}`];
  const frame = [[HTML, 'Content-ID: <frame>'], titled('frame')];
  const alternatives = bytes(
    '--in\r\nContent-Type: text/plain\r\n\r\nText\r\n',
    `--in\r\n${typed}\r\n${located}\r\n\r\n`,
    RUSSIAN,
    '\r\n--in--',
  );
  const files = [
    mhtmlOf([
      [encoded('Quoted-Printable'), bytes('<tit= \r\nle>=e4', [0xc1], '</title><a href=3Db>=')],
      frame,
    ]),
    mhtmlOf([[encoded('base64'), RUSSIAN.toString('base64').replace(/.{8}/g, '$&\r\n')]]),
    mhtmlOf([
      [['Content-Type: image/png'], ''],
      [encoded('binary'), RUSSIAN],
    ]),
    mhtmlOf(
      [frame, [[typed, located, 'Content-ID: <root>'], RUSSIAN]],
      'multipart/related;\r\n\tstart="<root>"; boundary=--=_b',
    ),
    mhtmlOf([[['Content-Type: multipart/alternative; boundary=in'], alternatives], frame]),
    bytes(
      `From: <Saved by Blink>\r\nSubject: ${'long '.repeat(9000)}\r\n`,
      mhtmlOf([[[typed, located], RUSSIAN]]),
    ),
    bytes(
      'Content-Location: https://example.com/\r\n',
      mhtmlOf([[[typed, 'Content-Location: a/'], RUSSIAN]]),
    ),
    mhtmlOf(
      [
        [
          [typed, 'Content-Location: =?utf-8?Q?https://example=2E?=\r\n =?utf-8?B?Y29tL2Ev?='],
          RUSSIAN,
        ],
      ],
      'multipart/related; boundary = "--=_b"',
    ),
    bytes(`MIME-Version: 1.0\n${typed}\n${located}\n\n`, RUSSIAN),
  ];
  const url = 'https://example.com/a/';
  const record = { source: 'in', url, data: { title: 'Да', link: `${url}b` } };
  assert.deepEqual(
    await resultsOf(files.map(given), {}, LINKED),
    files.map(() => record),
  );
  const cut = given(CONTAINERS.mhtml.subarray(0, -13));
  assert.deepEqual(await outcomesOf(cut), ['ERR_TRUNCATED']);
  assert.deepEqual(await outcomesOf(cut, { recover: true }), ['A ERR_TRUNCATED']);
});

browserTest('the MHTML and the HAR that Chromium saves give its own answers', async (t) => {
  const words = bytes('<p>', ...Array(40).fill([0xe4, 0xc1, 0x20, 0x3d, 0x33, 0x44, 0x20]), '\n.');
  const server = createServer(({ url }, reply) => {
    const isMain = url === '/a/';
    reply.setHeader('Content-Type', url.endsWith('.css') ? 'text/css' : KOI8);
    reply.setHeader('Content-Encoding', 'gzip');
    const rest = '<link rel=stylesheet href=s.css><iframe src=frame></iframe>';
    reply.end(gzipSync(isMain ? bytes(RUSSIAN, '</a>', rest, words) : titled('frame')));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  t.after(() => Promise.all([browser.close(), server.close()]));
  const [url, har] = [`http://127.0.0.1:${server.address().port}/a/`, `${folderOf()}/log.har`];
  const context = await browser.newContext({ recordHar: { path: har } });
  const tab = await context.newPage();
  await tab.goto(url);
  const data = await tab.evaluate(() => ({
    title: document.title,
    link: document.querySelector('a').href,
    text: document.querySelector('p').textContent,
  }));
  const saved = await (await context.newCDPSession(tab)).send('Page.captureSnapshot');
  await context.close();

  const schema = { ...LINKED, text: 'p' };
  assert.equal(data.title, 'Да');
  assert.deepEqual(await resultsOf(given(saved.data), {}, schema), [{ source: 'in', url, data }]);
  const [page, frame] = await resultsOf(har, {}, schema);
  assert.deepEqual([page, frame.data.title], [{ source: har, url, data }, 'frame']);
});
