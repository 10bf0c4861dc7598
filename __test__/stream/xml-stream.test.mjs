import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { LimitError, ParseError } from 'fleetdom';
import { XMLSAXParser } from 'fleetdom/stream';
import { cutBy } from '../support/streams.mjs';
import { asInTree, listen, parseWhole, stream } from '../support/xml-stream.mjs';

const brief = (events) => events.map((event) => event.tagName ?? event.text ?? event.type);

/** A source of many items, which counts those that it has given. */
function items(count) {
  const source = Readable.from(
    (function* () {
      yield '<r>';
      for (; source.given < count; source.given++) yield `<i>${'x'.repeat(1000)}</i>`;
      yield '</r>';
    })(),
  );
  return Object.assign(source, { given: 0 });
}

test('a tag has its names, and its attributes in the order written', async () => {
  const { events } = await stream(['<p:a z="1" xmlns:p="u"/>']);
  const name = { tagName: 'p:a', prefix: 'p', localName: 'a', namespaceURI: 'u' };
  const xmlns = 'http://www.w3.org/2000/xmlns/';
  const attrs = [
    { name: 'z', value: '1', prefix: null, localName: 'z', namespaceURI: null },
    { name: 'xmlns:p', value: 'u', prefix: 'xmlns', localName: 'p', namespaceURI: xmlns },
  ];
  assert.deepEqual(events, [
    { type: 'startTag', ...name, attrs, selfClosing: true },
    { type: 'endTag', ...name },
  ]);
});

test('an event fires as soon as its last character has come', async () => {
  const tokens = ['<?p?>', '<!DOCTYPE a [<!--]>-->]>', '<a b=">">', 'x<', '!---->', '<![CDATA[]]>'];
  for (const convert of [String, Buffer.from]) {
    const parser = new XMLSAXParser();
    const events = listen(parser);
    for (const [count, token] of [...tokens, '</a>'].entries()) {
      for (const character of token) {
        assert.equal(events.length, count);
        parser.write(convert(character));
        await turn();
      }
      assert.equal(events.length, count + 1);
    }
  }
});

test('locations point into the input as it was written', async () => {
  const text = '<!DOCTYPE a [<!ENTITY e "<c/>">]>\r\n<a\r\nb="😀">x\r\n&lt;&e;<?p?></a>';
  const { events } = await stream(
    cutBy(text, () => 1),
    { locations: true },
  );
  const source = ({ startOffset, endOffset }) => text.slice(startOffset, endOffset);
  assert.deepEqual(
    events.slice(1).map((event) => source(event.sourceCodeLocation)),
    ['<a\r\nb="😀">', 'x\r\n&lt;', '&e;', '&e;', '<?p?>', '</a>'],
  );
  const { b } = events[1].sourceCodeLocation.attrs;
  assert.deepEqual([source(b), b.startLine, b.startCol, b.endCol], ['b="😀"', 3, 1, 7]);
});

test('a pause holds back events, the end and the source', async () => {
  const parser = new XMLSAXParser();
  const events = listen(parser);
  const source = items(500);
  parser.once('startTag', () => parser.pause());
  const done = pipeline(source, parser);
  await sleep(30);
  assert.deepEqual(brief(events), ['r']);
  assert.ok(source.given < 120, `${source.given}`);
  let isWaiting = false;
  parser.on('text', () => assert.equal(isWaiting, false));
  parser.on('endTag', async () => {
    isWaiting = true;
    parser.pause();
    await turn();
    isWaiting = false;
    parser.resume();
  });
  parser.resume();
  await done;
  assert.deepEqual([events.length, isWaiting], [1502, false]);
});

test('a pause takes effect between the events of one chunk, and before an error', async () => {
  const parser = new XMLSAXParser();
  const events = listen(parser);
  parser.on('startTag', () => parser.pause().resume().pause());
  parser.end('<a><b/>c</d>');
  for (const expected of [['a'], ['a', 'b']]) {
    await sleep(5);
    assert.deepEqual(brief(events), expected);
    parser.resume();
  }
  const [error] = await once(parser, 'error');
  assert.ok(error instanceof ParseError);
  assert.deepEqual([brief(events), error.line, error.column], [['a', 'b', 'b', 'c'], 1, 9]);
});

test('chunks pass through unchanged, at the pace of their reader', async () => {
  const source = items(500);
  let [length, written] = [0, 0];
  const write = (chunk, _, done) => {
    assert.ok(source.given - written++ < 200);
    length += chunk.length;
    setImmediate(done);
  };
  await pipeline(source, new XMLSAXParser(), new Writable({ write }));
  assert.equal(length, 500 * 1007 + 7);
  const chunks = ['<a>\uD83D', '\uDE00', Buffer.from([0xc3]), Buffer.from([0xa9]), '</a>'];
  const parser = new XMLSAXParser();
  const events = listen(parser);
  assert.deepEqual(await Readable.from(chunks).pipe(parser).toArray(), chunks);
  assert.equal(events[1].text, '😀é');
});

test('stop() ends events and checks, even during a pause', async () => {
  const parser = new XMLSAXParser();
  const events = listen(parser);
  parser.on('text', () => parser.pause().stop());
  await pipeline(Readable.from(['<a>b<c/>', '</wrong>']), parser);
  assert.deepEqual(brief(events), ['a', 'b']);
});

test('a listener that throws or rejects fails the stream', async () => {
  const failure = new Error('mine');
  const fail = () => {
    throw failure;
  };
  for (const listener of [fail, async (parser) => fail(await turn(parser.pause()))]) {
    const parser = new XMLSAXParser().on('text', () => listener(parser));
    await assert.rejects(pipeline(items(500), parser), (error) => error === failure);
  }
});

test('a rejection that comes after the end is not swallowed', () => {
  const script = `new (require('fleetdom/stream').XMLSAXParser)()
    .on('endTag', () => new Promise((_, fail) => setTimeout(fail, 20, new Error('late ' + 1))))
    .end('<a/>')`;
  const options = { cwd: new URL('../..', import.meta.url), stdio: 'pipe' };
  assert.throws(() => execFileSync(process.execPath, ['-e', script], options), /Error: late 1/);
});

test('destroy() ends events, and answers a write that waits', async () => {
  const parser = new XMLSAXParser();
  const events = listen(parser);
  parser.on('startTag', () => parser.pause());
  const written = new Promise((resolve) => parser.write('<a><b/>', resolve));
  parser.destroy().resume();
  assert.equal((await written).code, 'ERR_STREAM_DESTROYED');
  assert.deepEqual(brief(events), ['a']);
});

test('a huge token in small chunks comes whole', async () => {
  const long = '>]-?x'.repeat(400_000);
  const text = `<!DOCTYPE a [<!ENTITY e "${long}">]><a b="${long}">${long}&e;<!--${long}--><![CDATA[${long}]]><?p ${long}?></a>`;
  const { events } = await stream(cutBy(text, () => 100));
  assert.deepEqual(asInTree(events), parseWhole(text).events);
});

test('limits end the stream, however it is cut', async () => {
  const long = 'x'.repeat(101);
  const laughs = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`);
  for (const [text, limits, before] of [
    [`<a>${long}</a>`, { maxTokenSize: 100 }, ['a']],
    [`<a>b<c d="${long}"/></a>`, { maxTokenSize: 100 }, ['a', 'b']],
    [`<a><!--${long}`, { maxTokenSize: 100 }, ['a']],
    [`<?xml ${long}`, { maxTokenSize: 100 }, []],
    ['<a><b><c>', { maxDepth: 2 }, ['a', 'b']],
    [
      `<!DOCTYPE a [<!ENTITY e0 "">${laughs.join('')}]><a>&e30;</a>`,
      { maxEntityExpansion: 9999 },
      ['doctype', 'a'],
    ],
  ]) {
    for (const size of [1, 9999]) {
      const chunks = cutBy(Buffer.from(text), () => size);
      const { events, error } = await stream(chunks, { limits });
      assert.ok(error instanceof LimitError, text);
      assert.deepEqual([error.limit, brief(events)], [Object.keys(limits)[0], before]);
    }
  }
});

test('a long document may expand more in all than the limit, but not out of proportion', async () => {
  const limits = { maxEntityExpansion: 10_000, maxInputSize: 10 };
  const document = (length) =>
    `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(length)}">]><a>${'<b>&e;</b>'.repeat(2000)}</a>`;
  assert.equal((await stream([document(500)], { limits })).error, undefined);
  assert.equal((await stream([document(5000)], { limits })).error.limit, 'maxEntityExpansion');
});

test('names in use outlive the many that are not', async () => {
  const rows = Array.from({ length: 12_000 }, (_, n) => `<n${n} xmlns:q="u${n}" q:a${n}=""/>`);
  const text = `<!DOCTYPE r [<!ATTLIST p:z p:d CDATA "e">]><p:r xmlns:p="outer" xmlns="default">
    ${rows.join('')}<p:s xmlns:p="inner" xmlns="">${rows.join('')}<p:z/></p:s><p:z/><y/></p:r>`;
  assert.deepEqual(asInTree((await stream([text])).events), parseWhole(text).events);
});

test('memory stays flat when no name repeats and some strings are kept', () => {
  const script = `
    const parser = new (require('fleetdom/stream').XMLSAXParser)();
    const kept = [];
    parser.on('text', ({ text }) => kept.push(text)).write('<r>');
    for (let n = 0; n < 2000; n++) {
      const rows = Array.from({ length: 300 }, (_, k) => n + '.' + k + 'x'.repeat(60));
      const chunk = rows.map((id) => '<n' + id + ' xmlns="' + id + '"/>').join('');
      await new Promise((done) => parser.write(chunk + 'a text that is long enough', done));
    }
    gc();
    console.log(JSON.stringify({ ...process.memoryUsage(), kept: kept.length }));`;
  const flags = ['--expose-gc', '-e', `(async () => {${script}})()`];
  const cwd = new URL('../..', import.meta.url);
  const { rss, heapUsed, kept } = JSON.parse(execFileSync(process.execPath, flags, { cwd }));
  assert.equal(kept, 1999);
  assert.ok(heapUsed < 20e6 && rss < 170e6, `${heapUsed} of ${rss}`);
});

test('options are checked, and a string in another notation is its bytes', async () => {
  assert.throws(() => new XMLSAXParser({ encoding: 'nonsense' }), /nonsense/);
  const parser = new XMLSAXParser();
  const events = listen(parser);
  await finished(parser.end('3c612f3e', 'hex'));
  assert.deepEqual(brief(events), ['a', 'a']);
});
