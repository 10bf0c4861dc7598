import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { finished } from 'node:stream/promises';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import * as dom from 'fleetdom';
import { extractMany } from 'fleetdom/batch';
import { RewritingStream, SAXParser, XMLSAXParser } from 'fleetdom/stream';
import { transferDocument } from 'fleetdom/worker';

const MARKUP = '<b>text</b>';
const STREAMS = [SAXParser, RewritingStream, XMLSAXParser];
const detach = (buffer) => structuredClone(buffer, { transfer: [buffer] });

function fill(buffer, markup = MARKUP) {
  const bytes = new Uint8Array(buffer, 0, markup.length);
  new TextEncoder().encodeInto(markup, bytes);
  return bytes;
}

async function streamedText(Stream, chunk) {
  let text = '';
  const stream = new Stream().on('text', (token) => (text += token.text)).resume();
  await finished(stream.end(chunk));
  return text;
}

/** Every way in for bytes. Each gives the text of the `b`. */
const READERS = {
  parseHTML: (input, options) => dom.parseHTML(input, options).body.textContent,
  parseXML: (input, options) => dom.parseXML(input, options).documentElement.textContent,
  parseFragment: (input, options) => dom.parseFragment(input, 'p', options).textContent,
  extract: (input, options) => dom.extract(input, { b: 'b' }, options).b,
  DocumentParser(input, options) {
    const parser = new dom.DocumentParser(options);
    parser.write(input);
    return parser.end().body.textContent;
  },
  parseHTMLAsync: async (...values) => (await dom.parseHTMLAsync(...values)).body.textContent,
  parseXMLAsync: async (...values) => (await dom.parseXMLAsync(...values)).firstChild.textContent,
  async extractMany(content, options) {
    for await (const { data } of extractMany({ source: 'a', content }, { b: 'b' }, options))
      return data.b;
  },
};
const STREAM_READERS = Object.fromEntries(
  STREAMS.map((Stream) => [Stream.name, (input) => streamedText(Stream, input)]),
);

test('shared and resizable memory is read like any other', async () => {
  const buffers = [
    new SharedArrayBuffer(64),
    new SharedArrayBuffer(64, { maxByteLength: 128 }),
    runInNewContext('new SharedArrayBuffer(64)'),
    Object.defineProperty(new SharedArrayBuffer(64), Symbol.toStringTag, { value: 'ArrayBuffer' }),
    new ArrayBuffer(64, { maxByteLength: 128 }),
    new WebAssembly.Memory({ initial: 1 }).buffer,
  ];
  for (const [name, read] of Object.entries({ ...READERS, ...STREAM_READERS }))
    for (const buffer of buffers) assert.equal(await read(fill(buffer)), 'text', name);
});

test('shared memory in disguise never reaches a parser', () => {
  const bytes = fill(new SharedArrayBuffer(64));
  Object.defineProperty(bytes, 'buffer', { value: new ArrayBuffer(64) });
  assert.throws(() => dom.parseHTML(bytes), /unshared memory/);
});

test('bytes that have gone are an error, and no empty page', async () => {
  const LOSSES = [detach, (buffer) => buffer.resize(0)];
  for (const [name, read] of Object.entries(READERS)) {
    for (const lose of LOSSES) {
      const bytes = fill(new ArrayBuffer(1 << 16, { maxByteLength: 1 << 16 }));
      const options = {
        get scripting() {
          if (bytes.length > 0) lose(bytes.buffer);
          return false;
        },
      };
      await assert.rejects(async () => read(bytes, options), /^TypeError.*detached/, name);
    }
    const buffer = new ArrayBuffer(8);
    detach(buffer);
    await assert.rejects(async () => read(buffer), /^TypeError.*detached/, name);
  }
});

test('a view on a buffer that has shrunk is an error, and no empty page', async () => {
  for (const [name, read] of Object.entries({ ...READERS, ...STREAM_READERS })) {
    for (const [size, viewOf] of [
      [0, (buffer) => new Uint8Array(buffer)],
      [4, (buffer) => new Uint8Array(buffer, 8)],
      [4, (buffer) => new Uint8Array(buffer, 0, MARKUP.length)],
      [4, (buffer) => Buffer.from(buffer, 0, MARKUP.length)],
    ]) {
      const buffer = fill(new ArrayBuffer(64, { maxByteLength: 64 })).buffer;
      const view = viewOf(buffer);
      buffer.resize(size);
      await assert.rejects(async () => read(view), /^TypeError.*too short/, `${name} ${viewOf}`);
    }
  }
  const empty = new Uint8Array(new ArrayBuffer(8, { maxByteLength: 8 }), 0, 0);
  assert.equal(READERS.parseHTML(empty), '');
});

test('the binary takes no address before it has read all arguments', () => {
  const require = createRequire(import.meta.url);
  const binary = require(Object.keys(require.cache).find((path) => /fleetdom.*\.node$/.test(path)));
  /** An array whose last item, when it is read, takes a buffer's memory and fills it anew. */
  const stealing = (buffer, ...items) =>
    Object.defineProperty(items, items.length - 1, {
      get: ((item) => () => (new Uint8Array(detach(buffer)).fill(0xff), item))(items.at(-1)),
    });
  const newStore = () => transferDocument(dom.parseHTML('<p>text')).message.buffers[0];

  const [first, second] = [new ArrayBuffer(64), new ArrayBuffer(8)];
  const ofNothing = binary.checksum([new ArrayBuffer(0), second]);
  assert.equal(binary.checksum(stealing(first, first, second)), ofNothing);

  // An empty buffer is no store, where one that was filled with 0xff would claim a huge table.
  const isEmptyStore = /out of range for slice of length 0/;
  const store = newStore();
  const serialize = (given, listed) =>
    binary.serializeWithShadowRoots(given, 1, false, false, listed);
  assert.match(serialize(store, [1]), /<p>text/);
  assert.throws(() => serialize(store, stealing(store, 1)), isEmptyStore);
  const other = newStore();
  const evaluate = (urls) =>
    binary.evaluateXpath(other, 1, 0, 'string(/)', 9, 256, urls, 2, true, false, second, 0, 0, 0);
  assert.equal(evaluate(['']), 'text');
  assert.throws(() => evaluate(stealing(other, '')), isEmptyStore);
});

test('bytes may be changed or detached once a parse has them', async () => {
  for (const lose of [(bytes) => bytes.fill(0), (bytes) => detach(bytes.buffer)]) {
    for (const read of [READERS.parseHTMLAsync, READERS.parseXMLAsync]) {
      const bytes = fill(new ArrayBuffer(64));
      const text = read(bytes);
      lose(bytes);
      assert.equal(await text, 'text');
    }
    const bytes = fill(new ArrayBuffer(64));
    const onError = () => bytes.length > 0 && lose(bytes);
    assert.equal(READERS.parseHTML(bytes, { onError }), 'text');
  }
});

test('a stream ends though a listener takes its chunk away, or parses again', async () => {
  const markup = `<a>${MARKUP.repeat(7000)}</a>`;
  for (const Stream of STREAMS) {
    for (const lose of [detach, (buffer) => buffer.resize(0), () => {}]) {
      const bytes = fill(new ArrayBuffer(markup.length, { maxByteLength: 1 << 20 }), markup);
      const texts = [];
      const stream = new Stream().resume().on('text', ({ text }) => texts.push(text));
      stream.once('startTag', () => {
        lose(bytes.buffer);
        new Stream().on('text', () => {}).end('<i>other</i>');
        dom.parseHTML('<i>other');
      });
      const error = await finished(stream.end(bytes)).catch((thrown) => thrown);
      assert.equal(error?.name, bytes.length > 0 ? undefined : 'TypeError', Stream.name);
      assert.ok(error || texts.length === 7000);
      assert.deepEqual([...new Set(texts)], ['text']);
    }
  }
});

test('a stream fails if a chunk is detached while it waits', async () => {
  for (const Stream of STREAMS) {
    const [stream, bytes] = [new Stream().resume(), fill(new ArrayBuffer(64))];
    stream.cork();
    stream.write(bytes);
    detach(bytes.buffer);
    await assert.rejects(finished(stream.end()), /^TypeError.*detached/, Stream.name);
  }
});

test('every call of the binary turns a panic into an exception', () => {
  const folder = new URL('../../src/bindings/', import.meta.url);
  const source = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'));
  const calls = [...source.join('').matchAll(/#\[napi\b(.*)\]\s+pub fn (\w+)/g)];
  assert.ok(calls.length > 50);
  const bare = calls.filter(([, flags]) => !/catch_unwind|module_exports/.test(flags));
  assert.deepEqual(
    bare.map(([, , name]) => name),
    [],
  );
});
