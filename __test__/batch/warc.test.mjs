import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { WARCRecord, WARCSerializer } from 'warcio';
import { folderOf, outcomesOf, resultsOf, titled } from '../support/batch.mjs';
import { seeded } from '../support/index.mjs';

const HTML = { 'Content-Type': 'text/html' };

/** @type {(body: string | Uint8Array, headers?: object, more?: object) => Promise<Buffer>} */
async function record(body, httpHeaders = HTML, more = {}) {
  const fields = { url: 'https://example.com/', type: 'response', httpHeaders, ...more };
  const made = WARCRecord.create(fields, [Buffer.from(body)]);
  return Buffer.from(await WARCSerializer.serialize(made, { gzip: more.gzip }));
}

/** @type {(count: number, more?: object) => Promise<Buffer[]>} */
const numbered = (count, more) =>
  Promise.all(Array.from({ length: count }, (_, at) => record(titled(at), HTML, more)));

/** @type {(records: Uint8Array[]) => object} */
const archive = (records) => ({ source: 'crawl', content: Buffer.concat(records) });

/** @type {(body: Buffer) => Buffer} */
function chunked(body) {
  const parts = [body.subarray(0, 11), body.subarray(11), body.subarray(0, 0)];
  const framed = parts.flatMap((part) => [`${part.length.toString(16)};a=b\r\n`, part, '\r\n']);
  return Buffer.concat(framed.map((part) => Buffer.from(part)));
}

/** Node 20 cannot compress with zstd. This frame has one raw block, of under 256 bytes. */
function zstdFrame(body) {
  const block = (body.length << 3) | 1;
  return Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, body.length, block, block >> 8, 0, ...body]);
}

test("warcio's archives are read: plain, gzipped by record, and gzipped whole", async () => {
  const write = async (gzip) => {
    const info = WARCRecord.createWARCInfo({ filename: 'a.warc' }, { software: 'warcio' });
    const records = [await WARCSerializer.serialize(info, { gzip })];
    for (let at = 0; at < 40; at++) {
      const url = `https://example.com/${at}/`;
      const page = titled(at, `<a href=next>${'text '.repeat(at * 500)}`);
      records.push(
        await record('', {}, { url, gzip, type: 'request', statusline: 'GET / HTTP/1.1' }),
      );
      records.push(await record(page, HTML, { url, gzip }));
    }
    return Buffer.concat(records);
  };
  const plain = await write(false);
  const files = { 'a.warc': plain, 'b.warc.gz': await write(true), unnamed: gzipSync(plain) };
  const folder = folderOf(files);
  const schema = { title: 'title', next: { selector: 'a', value: 'href' } };
  const expected = Object.keys(files).flatMap((name) =>
    Array.from({ length: 40 }, (_, at) => ({
      source: `${folder}/${name}`,
      url: `https://example.com/${at}/`,
      data: { title: `${at}`, next: `https://example.com/${at}/next` },
    })),
  );
  assert.deepEqual(await resultsOf([folder, `${folder}/unnamed`], { jobs: 4 }, schema), expected);
});

test("each response's charset and codings count", async () => {
  const page = Buffer.from(titled('é'), 'latin1');
  const halves = [page.subarray(0, 20), page.subarray(20)];
  const isChunked = { 'Transfer-Encoding': 'chunked' };
  for (const [coding, body, more, expected = 'И'] of [
    ['identity', page],
    ['identity', chunked(page), isChunked],
    ['gzip', gzipSync(page)],
    ['X-GZIP', Buffer.concat(halves.map((half) => gzipSync(half)))],
    ['gzip', chunked(gzipSync(page)), isChunked],
    ['deflate', deflateSync(page)],
    ['deflate', deflateRawSync(page)],
    ['br', brotliCompressSync(page)],
    ['zstd', Buffer.concat(halves.map(zstdFrame))],
    ['gzip, br', brotliCompressSync(gzipSync(page))],
    ...['gzip', 'deflate', 'br', 'zstd', 'utf-8'].map((stale) => [stale, page, isChunked]),
    ['gzip', gzipSync(page).subarray(0, -12), {}, 'ERR_TRUNCATED'],
    ['deflate', deflateSync(page).subarray(0, -8), {}, 'ERR_TRUNCATED'],
    ['br', brotliCompressSync(page).subarray(0, -4), {}, 'ERR_DAMAGED'],
    ['zstd', zstdFrame(page).subarray(0, -4), {}, 'ERR_DAMAGED'],
    ['identity', chunked(page).subarray(0, -12), isChunked, 'ERR_TRUNCATED'],
    ['identity', '2\r\n<title>\r\n0\r\n\r\n', isChunked, 'ERR_DAMAGED'],
    ['identity', page, { 'Content-Length': '999' }, 'ERR_TRUNCATED'],
    ['compress', gzipSync(page), {}, 'ERR_UNSUPPORTED'],
    ['br', brotliCompressSync('x'.repeat(5000)), {}, 'ERR_LIMIT_EXCEEDED'],
    ['identity', 'x'.repeat(5000), {}, 'ERR_LIMIT_EXCEEDED'],
  ]) {
    const headers = { 'Content-Type': 'text/html;charset=koi8-r', 'Content-Encoding': coding };
    const records = [await record(body, { ...headers, ...more }), await record(titled('next'))];
    const found = await outcomesOf(archive(records), { limits: { maxInputSize: 4000 } });
    assert.deepEqual(found, [expected, 'next'], `${coding} ${JSON.stringify(more)}`);
  }
});

test('responses that are no pages are skipped, or reported on request', async () => {
  const input = archive([
    await record('\x89PNG', { 'Content-Type': 'image/png' }),
    await record(titled('moved'), HTML, { statusline: 'HTTP/1.1 301 Moved' }),
    await record(''),
    await record('', HTML, { type: 'revisit' }),
    await record('{}', {}),
    await record(titled('untyped'), {}),
    await record(titled('missing'), HTML, { statusline: 'HTTP/1.1 404 Not Found' }),
    await record('<a><title><![CDATA[feed]]></title></a>', { 'Content-Type': 'text/xml' }),
    await record(titled('resource'), {}, { type: 'resource', warcHeaders: HTML }),
    await record(titled('cut'), HTML, { warcHeaders: { 'WARC-Truncated': 'length' } }),
  ]);
  const pages = ['untyped', 'missing', 'feed', 'resource', 'ERR_TRUNCATED'];
  assert.deepEqual(await outcomesOf(input), pages);
  const reported = [...Array(5).fill('ERR_NOT_A_PAGE'), ...pages];
  assert.deepEqual(await outcomesOf(input, { reportSkipped: true }), reported);
});

test('an archive that is cut within a record gives the records before, and an error', async () => {
  for (const gzip of [false, true]) {
    const [first, second] = await numbered(2, { gzip });
    // What closes a record may be missing with nothing lost.
    const cuts = Array.from({ length: second.length - 20 }, (_, at) => second.subarray(0, at + 1));
    const found = await outcomesOf(cuts.map((cut) => archive([first, cut])));
    assert.deepEqual(
      found,
      cuts.flatMap(() => ['0', 'ERR_TRUNCATED']),
    );
  }
});

test('reading goes on after damage', async () => {
  const [first, second, third] = await numbered(3);
  const edited = (pattern, text) => Buffer.from(second.toString().replace(pattern, text));
  for (const damaged of [
    Buffer.from('noise'),
    edited(/Content-Length: \d+/i, 'Content-Length: 60'),
    edited(/Content-Length: \d+/i, 'Content-Length: many'),
    edited('WARC/', 'WORK/'),
  ]) {
    for (const pack of [(bytes) => bytes, (bytes) => gzipSync(bytes)]) {
      const found = await outcomesOf(archive([first, damaged, third].map(pack)));
      assert.deepEqual(found, ['0', 'ERR_DAMAGED', '2']);
    }
  }
  const folder = folderOf({ 'a.warc': '', 'b.warc': titled('b'), 'c.html': first });
  assert.deepEqual(await outcomesOf(folder), ['ERR_TRUNCATED', 'ERR_DAMAGED', '0']);
});

test('a record that runs into later ones does not take them with it', async () => {
  const [first, second, ...rest] = await numbered(5);
  const longer = (length) => second.toString().replace(/(?<=Content-Length: )\d+/i, length);
  for (const [damaged, code] of [
    [second.subarray(0, -20), 'ERR_DAMAGED'],
    [Buffer.from(longer('700')), 'ERR_DAMAGED'],
    [Buffer.from(longer('99999999999')), 'ERR_TRUNCATED'],
  ]) {
    for (const pack of [(bytes) => bytes, (bytes) => gzipSync(bytes)]) {
      const found = await outcomesOf(archive([first, damaged, ...rest].map(pack)));
      assert.deepEqual(found, ['0', code, '2', '3', '4']);
    }
  }
});

test('a changed byte in a gzip member costs that record alone, and never silently', async () => {
  const random = seeded(6);
  const warcHeaders = { 'WARC-Record-ID': '<urn:example:a>' };
  const fixed = { gzip: true, date: '2020-01-01T00:00:00Z', warcHeaders };
  const [first, second, third] = await numbered(3, fixed);
  for (let at = 0; at < second.length; at += 3) {
    const damaged = Buffer.from(second);
    damaged[at] ^= 1 + random(255);
    const found = await outcomesOf(archive([first, damaged, third]), { jobs: 1 });
    // A change to the very end of the data leaves the record whole, and adds noise after it.
    assert.match(found.join(), /^0,(1|(1,)?ERR_DAMAGED|ERR_TRUNCATED),2$/, `byte ${at}`);
  }
});
