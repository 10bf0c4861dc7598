// Responses in an archive that are partial, damaged or wrongly labelled.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brotliCompressSync, constants, deflateSync, gzipSync } from 'node:zlib';
import { bytes, FEED, HTML, response, warcRecord, zstdFrame } from '../support/archives.mjs';
import { outcomesOf, resultsOf, titled } from '../support/batch.mjs';
import { seeded } from '../support/index.mjs';

const random = seeded(13);
/** Text that compresses little, so that a cut in the compressed bytes leaves a start. */
const noise = (length) => Array.from({ length }, () => 'abcdefghijklmnop'[random(16)]).join('');
const PAGE = titled('A', `<p>${noise(3000)}`);
const chunk = (body) => bytes(`${Buffer.byteLength(body).toString(16)}\r\n`, body, '\r\n');
const chunked = (body) => bytes(chunk(body), '0\r\n\r\n');
const [GZIP, CHUNKED] = ['Content-Encoding: gzip', 'Transfer-Encoding: chunked'];
const archive = (...parts) => ({ source: 'crawl', content: bytes(...parts) });
const page = (title, options) => warcRecord(response([HTML], titled(title)), options);

test('a partial response is an error, and with recover its data and a warning', async () => {
  const wrongSum = bytes(gzipSync(PAGE).subarray(0, -8), Buffer.alloc(8));
  const cases = [
    [[], PAGE, 'ERR_TRUNCATED', { fields: ['WARC-Truncated: length'] }],
    [
      [GZIP],
      gzipSync(PAGE).subarray(0, 900),
      'ERR_TRUNCATED',
      { fields: ['WARC-Truncated: time'] },
    ],
    [['Content-Length: 9000'], PAGE, 'ERR_TRUNCATED'],
    [['Content-Length: 9000, 9000'], PAGE, 'ERR_TRUNCATED'],
    ...['UTF-8', 'none', 'gzip', 'br'].map((name) => [
      ['Content-Length: 9000', `Content-Encoding: ${name}`],
      PAGE,
      'ERR_TRUNCATED',
    ]),
    [['Content-Length: 9000', CHUNKED], PAGE, 'ERR_TRUNCATED'],
    [[GZIP], gzipSync(PAGE).subarray(0, -8), 'ERR_TRUNCATED'],
    [[GZIP], gzipSync(PAGE).subarray(0, -3), 'ERR_TRUNCATED'],
    [[GZIP], gzipSync(PAGE, { finishFlush: constants.Z_SYNC_FLUSH }), 'ERR_TRUNCATED'],
    [[GZIP], wrongSum, 'ERR_DAMAGED'],
    [['Content-Encoding: deflate'], deflateSync(PAGE).subarray(0, -4), 'ERR_TRUNCATED'],
    [['Content-Encoding: br'], brotliCompressSync(PAGE).subarray(0, 900), 'ERR_DAMAGED'],
    [['Content-Encoding: zstd'], zstdFrame(PAGE).subarray(0, 1500), 'ERR_DAMAGED'],
    [[CHUNKED], chunk(PAGE), 'ERR_TRUNCATED'],
    [[CHUNKED], chunk(PAGE).subarray(0, 100), 'ERR_TRUNCATED'],
    [[CHUNKED, GZIP], chunk(gzipSync(PAGE)).subarray(0, 900), 'ERR_TRUNCATED'],
    [[CHUNKED], '3\r\n<title>\r\n1\r\nA</title>\r\n0\r\n\r\n', 'ERR_DAMAGED'],
    ...['bytes 0-99/9000', 'bytes 10-3040/3041', 'bytes 0-3040/*', 'bytes 0-8999/9000', ''].map(
      (range) => [range ? [`Content-Range: ${range}`] : [], PAGE, 'ERR_TRUNCATED', {}, '206'],
    ),
  ];
  for (const [headers, body, code, options, status] of cases) {
    const input = archive(
      warcRecord(response([HTML, ...headers], body, status), options),
      page('B'),
    );
    const [refusal] = await resultsOf(input);
    assert.equal(refusal.error?.code, code, `${headers}`);
    assert.match(refusal.error.message, /--recover/);
    assert.deepEqual(await outcomesOf(input, { recover: true }), [`A ${code}`, 'B'], `${headers}`);
  }
});

test('a whole page has no warnings, even as a range or under a stale coding', async () => {
  const { length } = PAGE;
  const input = archive(
    warcRecord(response([HTML, `Content-Range: bytes 0-${length - 1}/${length}`], PAGE, '206')),
    warcRecord(response([HTML, `Content-Length: ${length}`, 'Content-Encoding: UTF-8'], PAGE)),
    warcRecord(response([HTML, 'Content-Length: 37', GZIP], '<title>A</title>')),
  );
  const whole = { source: 'crawl', url: 'https://example.com/', data: { title: 'A' } };
  for (const recover of [false, true]) {
    assert.deepEqual(await resultsOf(input, { recover }), [whole, whole, whole]);
  }
});

test('recover gives no garbled text, and does not hide a page of which nothing is left', async () => {
  const garbled = gzipSync(PAGE).fill(0xff, 10, 30);
  const input = archive(
    warcRecord(response([HTML, GZIP], garbled)),
    warcRecord(response([HTML, GZIP], gzipSync(PAGE).subarray(0, 11))),
    warcRecord(response([HTML], ''), { fields: ['WARC-Truncated: time'] }),
    warcRecord(response([HTML, GZIP], gzipSync(PAGE).subarray(500), '206')),
  );
  const codes = ['ERR_DAMAGED', 'ERR_TRUNCATED', 'ERR_TRUNCATED', 'ERR_DAMAGED'];
  assert.deepEqual(await outcomesOf(input, { recover: true }), codes);
});

test('with recover, a record whose length is off gives all of its page and no more', async () => {
  const schema = { text: 'body' };
  for (const size of [400, 40_000]) {
    const text = noise(size);
    for (const offBy of [-300, -3, -1, 1, 4, 5, 12, 100, ...(size > 400 ? [-9000] : [])]) {
      const wrong = warcRecord(response([HTML], `<p>${text}`), { offBy });
      const request = warcRecord('GET / HTTP/1.1\r\nHost: example.com\r\n\r\n'.padEnd(400), {
        type: 'request',
        offBy: Math.max(offBy, -300),
      });
      const next = warcRecord(response([HTML], '<p>next'));
      for (const pack of [
        (parts) => parts,
        (parts) => parts.map((part) => gzipSync(part)),
        (parts) => [gzipSync(bytes(...parts))],
        (parts) => parts.map((part) => zstdFrame(part)),
      ]) {
        const input = archive(...pack([wrong, request, next, wrong]));
        const found = await resultsOf(input, { recover: true }, schema);
        assert.deepEqual(
          found.map(({ data, warnings }) => [data?.text, warnings?.[0].code]),
          [
            [text, 'ERR_DAMAGED'],
            ['next', undefined],
            // A last length that is too great looks like a cut.
            [text, offBy > 4 ? 'ERR_TRUNCATED' : 'ERR_DAMAGED'],
          ],
          `${size} bytes, off by ${offBy}, ${pack}`,
        );
      }
    }
  }
});

test('without recover, a wrong length costs that page alone, and is never silent', async () => {
  const records = [
    page('A', { offBy: 7 }),
    page('B', { offBy: 300 }),
    page('C'),
    page('D', { offBy: -9 }),
    page('E'),
  ];
  for (const parts of [records, records.map((it) => gzipSync(it)), [gzipSync(bytes(...records))]]) {
    const expected = ['ERR_DAMAGED', 'ERR_DAMAGED', 'C', 'ERR_DAMAGED', 'E'];
    assert.deepEqual(await outcomesOf(archive(...parts)), expected);
    assert.match(
      (await resultsOf(archive(...parts)))[0].error.message,
      /too great, by 7.*--recover/,
    );
  }
  const rest = '\r\n\r\n<title>A</title>';
  const atEmptyLine = archive(
    warcRecord(response([HTML], `<p>${rest}`), { offBy: -rest.length }),
    page('B'),
  );
  assert.deepEqual(await outcomesOf(atEmptyLine), ['ERR_DAMAGED', 'B']);
  assert.deepEqual(await outcomesOf(atEmptyLine, { recover: true }), ['A ERR_DAMAGED', 'B']);
});

test('no changed bit in an archive that is gzipped whole gives a wrong page', async () => {
  const titles = ['A', 'B', 'C'].map((name) => `${name} ${noise(40)} ferry times`);
  const packed = gzipSync(bytes(...titles.map((title) => page(title))));
  const inputs = Array.from({ length: 8 * (packed.length - 2) }, (_, bit) => {
    const content = Buffer.from(packed);
    content[2 + (bit >> 3)] ^= 1 << (bit & 7);
    return { source: 'a.warc.gz', content };
  });
  const found = await outcomesOf(inputs);
  assert.ok(found.length >= inputs.length);
  assert.deepEqual(
    found.filter((it) => !it?.startsWith('ERR_') && !titles.includes(it)),
    [],
  );
});

test("a response's head may follow empty lines, or a proxy's answer", async () => {
  const whole = response([HTML], PAGE);
  const blocks = [
    bytes('\r\n', whole),
    bytes('http', whole.subarray(4)),
    bytes('HTTP/1.1 200 Connection established\r\n\r\n', whole),
  ];
  assert.deepEqual(await outcomesOf(archive(...blocks.map((it) => warcRecord(it)))), [
    'A',
    'A',
    'A',
  ]);
});

test('records with no closing, or with line feeds alone, need no repair', async () => {
  for (const closing of ['', '\r\n', '\n\n', '\r\n\r\n\r\n']) {
    const input = archive(page('A', { closing }), page('B', { closing }));
    assert.deepEqual(await outcomesOf(input, { recover: true }), ['A', 'B']);
  }
});

test('with recover, a file that is cut short gives the start of its last page', async () => {
  const last = warcRecord(response([HTML], PAGE));
  const inputs = [
    archive(page('0'), last.subarray(0, -500)),
    archive(gzipSync(page('0')), gzipSync(last).subarray(0, -500)),
    archive(zstdFrame(bytes(page('0'), last)).subarray(0, -500)),
  ];
  for (const input of inputs) {
    assert.deepEqual(await outcomesOf(input), ['0', 'ERR_TRUNCATED']);
    assert.deepEqual(await outcomesOf(input, { recover: true }), ['0', 'A ERR_TRUNCATED']);
  }
  const files = [gzipSync(PAGE).subarray(0, -8), bytes(gzipSync(PAGE), '<!-- cached -->')];
  assert.deepEqual(
    await outcomesOf(
      files.map((file) => archive(file)),
      { recover: true },
    ),
    ['A ERR_TRUNCATED', 'A ERR_DAMAGED'],
  );
  const swallowing = archive(page('A', { offBy: 99_999 }), page('B'));
  assert.deepEqual(await outcomesOf(swallowing, { recover: true }), ['ERR_TRUNCATED', 'B']);
});

test('a damaged gzip member gives none of its records, however many it holds', async () => {
  const titles = ['zero', 'one', 'two', 'three'];
  const records = titles.map((title) => warcRecord(response([HTML], titled(title, noise(30_000)))));
  const member = gzipSync(bytes(...records), { level: 0 });
  const [before, after] = ['before', 'after'].map((title) => gzipSync(page(title)));
  assert.deepEqual(await outcomesOf(archive(before, member, after)), [
    'before',
    ...titles,
    'after',
  ]);
  for (const title of titles) {
    const damaged = Buffer.from(member);
    damaged[member.indexOf(`<title>${title}`) + 8] ^= 1;
    for (const recover of [false, true]) {
      const found = await outcomesOf(archive(before, damaged, after), { recover });
      assert.deepEqual(found, ['before', 'ERR_DAMAGED', 'after']);
    }
  }
});

test('the body outranks a type that it plainly contradicts', async () => {
  const xhtml = '<html xmlns="http://www.w3.org/1999/xhtml"><title><![CDATA[x]]></title></html>';
  const declared = `<?xml version="1.0"?>${xhtml}`;
  const russian = bytes('<title>', [0xe4, 0xc1], '</title>');
  const latin = '<?xml version="1.0" encoding="ISO-8859-1"?><rss><title>é</title></rss>';
  const cases = [
    ...['text/html', 'text/plain', 'application/octet-stream', 'application/json', 'text/rss'].map(
      (type) => [type, FEED, 'feed'],
    ),
    ['text/html', `\n\n${FEED}`, 'feed'],
    ['text/html', '<?xml version="1.0"?><opml><title><![CDATA[list]]></title></opml>', 'list'],
    ['text/html; charset=utf-8', Buffer.from(latin, 'latin1'), 'é'],
    ['text/html; charset=iso-8859-1', '<rss><title>é</title></rss>', 'é'],
    ['text/plain', chunked(gzipSync(FEED)), 'feed', [GZIP, CHUNKED]],
    ['text/plain', brotliCompressSync(FEED), 'feed', ['Content-Encoding: br']],
    ['text/plain', zstdFrame(FEED.padEnd(9000), 8000), 'feed', ['Content-Encoding: zstd']],
    ['application/x-gzip;charset=utf-8', gzipSync(FEED), 'feed'],
    ['application/gzip', gzipSync(gzipSync(FEED)), 'feed', [GZIP]],
    ['binary/octet-stream', gzipSync(FEED), 'feed', [GZIP]],
    ['application/x-gzip', FEED, 'feed'],
    ['text/xml', gzipSync(FEED), 'feed'],
    ['text/html', gzipSync(PAGE), 'A', ['Content-Encoding: UTF-8']],
    ['text/html', gzipSync(PAGE), 'A', ['Content-Encoding: deflate']],
    ...['text/plain', 'image/jpeg', 'text/xml', 'application/rss+xml'].map((type) => [
      type,
      PAGE,
      'A',
    ]),
    ['text/html', deflateSync(PAGE), 'A', [GZIP]],
    ['text/html', brotliCompressSync(PAGE), 'ERR_UNSUPPORTED'],
    ['text/html', `<!--${noise(3000)}--><!DOCTYPE rss [<!ENTITY a "b">]>${FEED.slice(21)}`, 'feed'],
    ['text/html', `<br />\n<b>Warning</b>: no ferry<br />\n${FEED}`, 'ERR_XML_PARSE'],
    ['text/plain', '<a:feed xmlns:a="urn:a"><title><![CDATA[atom]]></title></a:feed>', 'atom'],
    ...['<!DOCTYPE xhtml>', '<!DOCTYPE PUBLIC "a">', '<o:p></o:p>', '<my-app>'].map((first) => [
      'text/html',
      `<?xml version="1.0"?>${first}<div><title>A</title><br>`,
      'A',
    ]),
    ['text/html', `<title>A</title><xmp>${FEED}</xmp>`, 'A'],
    ['text/html', xhtml, '<![CDATA[x]]>'],
    ['text/html', declared, '<![CDATA[x]]>'],
    ['text/html', '<?xml version="1.0"?><div><title>a<b>', 'a<b>'],
    ['application/xhtml+xml', xhtml, 'x'],
    ['text/xml', declared, 'x'],
    ...[' charset=', ', charset=', 'charset=', ':charset=', ' charset = '].map((between) => [
      `text/html${between}koi8-r`,
      russian,
      'Да',
    ]),
    ['charset=koi8-r', russian, 'Да'],
    ['application/rss+xml charset=utf-8', FEED, 'feed'],
    ['text/html; charset=utf-16', PAGE, 'A'],
    ['text/html; charset=utf-16', Buffer.from(PAGE, 'utf16le'), 'A'],
    ['text/xml', `\r\n\ufeff${FEED}`, 'feed'],
    ['text/html', bytes('\r\n', gzipSync(PAGE)), 'A', [GZIP]],
    ['text/html', bytes('\r\n', chunked(gzipSync(PAGE))), 'A', [GZIP, CHUNKED]],
    ...[
      ['text/plain', 'See <html> here'],
      ['text/javascript', '<!-- \n x("<title>")'],
      ['image/svg+xml', '<?xml version="1.0"?><svg><title>icon</title></svg>'],
      ['application/gzip', gzipSync(noise(9000)).subarray(0, 3000)],
      ['text/css', zstdFrame(noise(9000), 8000).subarray(0, 5000), ['Content-Encoding: zstd']],
      ['text/html', '%PDF-1.7 <title>paper</title>'],
      ['text/html', '{"html":"<title>data</title>"}'],
    ].map(([type, body, more]) => [type, body, 'ERR_NOT_A_PAGE', more]),
  ];
  for (const [type, body, expected, more = []] of cases) {
    const input = archive(warcRecord(response([`Content-Type: ${type}`, ...more], body)));
    assert.deepEqual(
      await outcomesOf(input, { reportSkipped: true }),
      [expected],
      `${type} ${more}`,
    );
  }
});
