import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { test } from 'node:test';
import { Worker } from 'node:worker_threads';
import { DocumentParser, parseHTML, parseHTMLAsync, parseXMLAsync, serialize } from 'fleetdom';
import { loadPages } from '../support/pages.mjs';
import { assertSound, seeded, throwsDOM } from '../support/index.mjs';

function cut(whole, random, longest) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length) {
    chunks.push(whole.slice(at, at + random(longest)));
  }
  return chunks;
}

function written(chunks, options) {
  const parser = new DocumentParser(options);
  for (const chunk of chunks) parser.write(chunk);
  return parser.end();
}

test('string, bytes, random chunks and async give one tree on every page', async () => {
  const random = seeded(5);
  const utf8 = { encoding: 'utf-8' };
  for (const { name, html } of loadPages()) {
    const bytes = Buffer.from(html);
    const text = html.replace(/^\uFEFF/, '');
    const [expected, sniffed] = [parseHTML(text), parseHTML(bytes)];
    const longest = random.pick([200, 3000, 70_000]);
    for (const [document, other] of [
      [parseHTML(bytes, utf8), expected],
      [written(cut(text, random, longest)), expected],
      [written(cut(bytes, random, longest), utf8), expected],
      [written(cut(bytes, random, longest)), sniffed],
      [await parseHTMLAsync(text), expected],
      [await parseHTMLAsync(bytes), sniffed],
      [await parseHTMLAsync(Readable.from(cut(bytes, random, 9000)), utf8), expected],
    ]) {
      assert.ok(document.isEqualNode(other) && serialize(document) === serialize(other), name);
      assert.equal(document.compatMode, other.compatMode, name);
      assert.equal(document.characterSet, other.characterSet, name);
    }
  }
});

test('a string may be cut inside a pair, and a lone surrogate survives', async () => {
  const markup = '<p title=😀 😀>😀\r\n&amp;\ud83d';
  for (const document of [written(markup.split('')), await parseHTMLAsync(markup)]) {
    assert.equal(document.body.innerHTML, '<p title="😀" 😀="">😀\n&amp;\ud83d</p>');
    assert.ok(document.querySelector('[😀="" ][title="😀"]'));
    assertSound(document);
  }
});

test('a DocumentParser that ended or failed refuses to go on', () => {
  const ended = new DocumentParser();
  assert.equal(serialize(ended.end()), '<html><head></head><body></body></html>');
  throwsDOM('InvalidStateError', () => ended.write('a'));
  throwsDOM('InvalidStateError', () => ended.end());
  for (const [limits, chunk, error] of [
    [{ maxInputSize: 9 }, '1234567', { limit: 'maxInputSize' }],
    [{ maxDepth: 4 }, '<b>'.repeat(9), { limit: 'maxDepth', message: /the limit is 4/ }],
    [{}, Buffer.from('a'), /all strings or all bytes/],
    [{}, 7, /but got number/],
  ]) {
    const parser = new DocumentParser({ limits });
    parser.write('<p>');
    assert.throws(() => parser.write(chunk), error);
    assert.throws(() => parser.end(), error);
  }
});

test('bytes may be changed as soon as they are handed over', async () => {
  const bytes = Buffer.from('<p>a');
  const parsing = parseHTMLAsync(bytes);
  bytes.fill('b');
  assert.equal((await parsing).body.innerHTML, '<p>a</p>');
  async function* reusing() {
    for (const letter of 'xy') yield bytes.fill(letter);
  }
  assert.equal((await parseHTMLAsync(reusing())).body.innerHTML, 'xxxxyyyy');
});

test('the result comes from the event loop, not from the call', async () => {
  const parsing = parseHTMLAsync('<p>a');
  assert.equal(await Promise.race([parsing, new Promise((go) => process.nextTick(go))]), undefined);
  assert.equal((await parsing).body.childElementCount, 1);
});

test('a Response gives its final URL and its Content-Type, and options override them', async (t) => {
  const server = createServer((request, response) => {
    if (request.url === '/old') return response.writeHead(302, { location: '/a/b' }).end();
    response.writeHead(200, { 'content-type': 'image/svg+xml; charset=koi8-r' });
    response.end(Buffer.from('<a href="c">\xe9</a>', 'latin1'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const response = await fetch(`${origin}/old`);
  const [link] = (await parseHTMLAsync(response)).links;
  assert.deepEqual([link.href, link.text], [`${origin}/a/c`, 'И']);
  await assert.rejects(parseHTMLAsync(response), /body has been read already/);
  const image = await parseXMLAsync(await fetch(origin), { url: 'x:y', encoding: 'latin1' });
  assert.deepEqual(
    [image.URL, image.contentType, image.documentElement.textContent],
    ['x:y', 'image/svg+xml', 'é'],
  );
  assert.equal((await parseHTMLAsync(new Response(null))).URL, 'about:blank');
});

test('every failure is a rejection, and cancels the source', async () => {
  await assert.rejects(parseHTMLAsync(7), /needs a string, bytes, a stream or a Response/);
  await assert.rejects(parseHTMLAsync('', { signal: {} }), /must be an AbortSignal/);
  await assert.rejects(parseXMLAsync('<a>\n</b>'), { code: 'ERR_XML_PARSE', line: 2 });
  for (const parse of [parseHTMLAsync, parseXMLAsync]) {
    await assert.rejects(parse('<b>'.repeat(9), { limits: { maxDepth: 4 } }), /limit is 4/);
  }
  const broken = new PassThrough();
  const parsing = parseHTMLAsync(broken);
  broken.destroy(new Error('the line dropped'));
  await assert.rejects(parsing, /the line dropped/);
  let reason;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue('<p>'),
    cancel: (given) => void (reason = given),
  });
  await assert.rejects(parseHTMLAsync(endless, { limits: { maxInputSize: 99 } }), /too long/);
  assert.deepEqual([reason.limit, endless.locked], ['maxInputSize', false]);
});

test('a signal ends a wait for the source, or a parse', async () => {
  let cancelled = 0;
  const node = new PassThrough();
  const web = new ReadableStream({ cancel: () => void cancelled++ });
  const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
  for (const source of [node, web, stuck, '<p>a'.repeat(400_000)]) {
    const controller = new AbortController();
    const parsing = parseHTMLAsync(source, { signal: controller.signal });
    controller.abort('enough');
    await assert.rejects(parsing, (error) => error === 'enough');
  }
  assert.deepEqual([node.destroyed, cancelled], [true, 1]);
  await assert.rejects(parseXMLAsync('<a/>', { signal: AbortSignal.abort() }), /AbortError/);
  const { signal } = new AbortController();
  const { body } = await parseHTMLAsync('<p>é'.repeat(250_000), { signal });
  assert.equal(body.textContent, 'é'.repeat(250_000));
});

test('a worker may be terminated while its parses are under way', async () => {
  const worker = new Worker(
    `const { parseHTMLAsync } = require('fleetdom');
     const parsing = Array.from({ length: 12 }, () => parseHTMLAsync('<p>a'.repeat(50_000)));
     parsing[0].then(() => require('node:worker_threads').parentPort.postMessage(0));
     setInterval(() => {}, 1000);`,
    { eval: true },
  );
  await once(worker, 'message');
  assert.equal(await worker.terminate(), 1);
  assert.equal((await parseHTMLAsync('a')).body.textContent, 'a');
});
