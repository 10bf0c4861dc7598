// Listeners that return promises, and `pause()`, in all three stream classes.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { PassThrough, Readable, Writable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { finished, pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { LimitError, ParseError } from 'fleetdom';
import { RewritingStream, SAXParser, XMLSAXParser } from 'fleetdom/stream';
import iconv from 'iconv-lite';
import { seeded } from '../support/index.mjs';

const EVENTS = ['startTag', 'endTag', 'text', 'comment'];
const nameOf = (token) => token.tagName ?? token.text;
const rows = (count) => Array.from({ length: count }, (_, n) => `<i>${n}</i>`).join('');

async function turns(count = 10) {
  while (count-- > 0) await turn();
}

function cutRandomly(input, random, longest) {
  const chunks = [];
  for (let at = 0; at < input.length;) chunks.push(input.slice(at, (at += 1 + random(longest))));
  return chunks;
}

/** A destination that is full after each write. */
function slowSink(chunks = []) {
  const write = (chunk, _, done) => void setImmediate(done, null, chunks.push(chunk));
  return new Writable({ highWaterMark: 1, write });
}

/** Each runs `work` after a wait, and holds the next token back until then. */
const WAITS = {
  none: (_, work) => void work(),
  promise: (_, work) => Promise.resolve().then(work),
  timer: (_, work) => turn().then(work),
  // oxlint-disable-next-line unicorn/no-thenable -- It stands for another library's promise.
  thenable: (_, work) => ({ then: (done) => setImmediate(() => done(work())) }),
  pause(stream, work) {
    stream.pause();
    void turns(2).then(() => (work(), stream.resume()));
  },
  async both(stream, work) {
    await turn();
    stream.pause();
    void turns(2).then(() => (stream.resume(), work()));
  },
};

/** Each reads a stream to its end, and gives the bytes. */
const READERS = {
  iteration: buffer,
  async pipeline(stream) {
    const chunks = [];
    await pipeline(stream, slowSink(chunks));
    return Buffer.concat(chunks);
  },
  async twoPipes(stream) {
    const other = buffer(stream.pipe(new PassThrough({ highWaterMark: 7 })));
    const bytes = await READERS.pipeline(stream);
    assert.deepEqual(await other, bytes);
    return bytes;
  },
  async data(stream) {
    const chunks = [];
    stream.on('data', (chunk) => {
      chunks.push(Buffer.from(chunk));
      stream.pause();
      setImmediate(() => stream.resume());
    });
    await finished(stream);
    return Buffer.concat(chunks);
  },
  async readable(stream) {
    const chunks = [];
    stream.on('readable', () => {
      for (let chunk; (chunk = stream.read()) !== null;) chunks.push(Buffer.from(chunk));
    });
    await finished(stream);
    return Buffer.concat(chunks);
  },
};

for (const Stream of [SAXParser, RewritingStream, XMLSAXParser]) {
  /** A stream that passes every token on, with the names of those that it has emitted. */
  function listening(then = () => {}, options) {
    const stream = new Stream(options);
    const names = [];
    for (const event of EVENTS) {
      stream.on(event, (token, raw) => {
        names.push(nameOf(token));
        stream.emitRaw?.(raw);
        return then(stream, nameOf(token));
      });
    }
    return { stream, names };
  }

  test(`${Stream.name}: any mix of waits gives the same tokens and output to any reader`, async () => {
    const random = seeded(5);
    const waits = Object.values(WAITS);
    const markup = `<r>é<!--c-->${rows(12)}</r>`;
    const expected = markup.match(/(?<=<\/?)\w|(?<=>)[^<]+|(?<=--)c/g);
    for (const [name, read] of Object.entries(READERS)) {
      for (let round = 0; round < 30; round++) {
        const stream = new Stream();
        const names = [];
        let isBusy = false;
        for (const event of EVENTS) {
          stream.on(event, (token, raw) => {
            assert.equal(isBusy, false, name);
            isBusy = true;
            return waits[random(waits.length)](stream, () => {
              names.push(nameOf(token));
              stream.emitRaw?.(raw);
              isBusy = false;
            });
          });
        }
        const input = round % 2 ? markup : Buffer.from(markup);
        Readable.from(cutRandomly(input, random, 1 + round * 5)).pipe(stream);
        assert.equal(String(await read(stream)), markup, name);
        assert.deepEqual(names, expected, name);
      }
    }
  });

  test(`${Stream.name}: a wait holds back the rest of the chunk, and the source`, async () => {
    for (const pauses of [false, true]) {
      let release;
      const { stream, names } = listening((self, name) => {
        if (name !== 'r' || release) return;
        if (!pauses) return new Promise((resolve) => (release = resolve));
        release = () => self.resume();
        self.pause();
      });
      let given = 0;
      const source = function* () {
        yield '<r><a/>';
        for (; given < 300; given++) yield `<i>${'x'.repeat(4000)}</i>`;
        yield '</r>';
      };
      const done = pipeline(source, stream.resume());
      await turns();
      assert.deepEqual(names, ['r']);
      assert.ok(given < 40, `${given} chunks were taken`);
      release();
      await done;
      assert.equal(names.filter((name) => name === 'i').length, 600);
    }
  });

  test(`${Stream.name}: waits do not overrun a destination that is full`, async () => {
    for (const wait of [WAITS.promise, WAITS.pause]) {
      const { stream, names } = listening((self) => wait(self, () => {}));
      const stuck = new Writable({ write() {} });
      const row = `<i>${'x'.repeat(8000)}</i>`;
      Readable.from(['<r>', ...Array.from({ length: 300 }, () => row)])
        .pipe(stream)
        .pipe(stuck);
      await turns(1000);
      assert.ok(names.length < 100, `${names.length} tokens came`);
      assert.ok(stuck.writableLength < 100_000, `${stuck.writableLength} bytes wait`);
    }
  });

  test(`${Stream.name}: a destination that drains or leaves does not end a pause`, async () => {
    const { stream, names } = listening((self, name) => name === 'a' && self.pause());
    const sink = slowSink();
    stream.pipe(sink);
    stream.write('<r>');
    await turns();
    stream.write('<b>');
    stream.write('<a><c>');
    await turns();
    sink.write('from another writer');
    await turns();
    stream.unpipe(sink);
    stream.pipe(slowSink());
    await turns();
    assert.deepEqual([names, sink.listenerCount('drain')], [['r', 'b', 'a'], 0]);
    stream.resume();
    await turns();
    assert.deepEqual(names, ['r', 'b', 'a', 'c']);
  });

  test(`${Stream.name}: a pause from outside holds tokens until resume() or pipe()`, async () => {
    for (const release of [(stream) => stream.resume(), (stream) => stream.pipe(slowSink())]) {
      const { stream, names } = listening();
      stream.pause().end('<r>a</r>');
      await turns();
      assert.deepEqual(names, []);
      release(stream);
      await finished(stream);
      assert.deepEqual(names, ['r', 'a', 'r']);
    }
  });

  test(`${Stream.name}: a rejection is the stream's error, and ends the events`, async () => {
    const error = new Error('mine');
    for (const [thrown, expected] of [
      [error, error],
      [undefined, /A listener threw undefined/],
    ]) {
      const { stream, names } = listening(() => turn().then(() => Promise.reject(thrown)));
      await assert.rejects(pipeline(['<r>a</r>'], stream, slowSink()), expected);
      assert.deepEqual(names, ['r']);
    }
    const { stream } = listening(() => turn());
    stream.on('text', () => assert.fail(error));
    await assert.rejects(pipeline(['<r>a</r>'], stream, slowSink()), error);
  });

  test(`${Stream.name}: listeners take turns, and may come and go during a wait`, async () => {
    const stream = new Stream();
    const calls = [];
    const removed = () => calls.push('removed');
    stream.once('startTag', async () => {
      await turns(3);
      calls.push('once');
      stream.off('startTag', removed).on('text', (token) => calls.push(token.text));
    });
    stream.on('startTag', removed);
    stream.on('startTag', ({ tagName }) => turn().then(() => calls.push(`slow ${tagName}`)));
    stream.on('startTag', ({ tagName }) => calls.push(`quick ${tagName}`));
    await finished(stream.end('<r>a<b></b></r>').resume());
    assert.deepEqual(calls, ['once', 'slow r', 'quick r', 'a', 'slow b', 'quick b']);
  });

  test(`${Stream.name}: after stop() in a wait, the rest passes with no event`, async () => {
    for (const wait of [() => turns(5), (stream) => void stream.pause()]) {
      const { stream, names } = listening(wait);
      const output = text(Readable.from(['<r>a<b', '>c</b></r>']).pipe(stream));
      await turns(2);
      stream.stop();
      assert.deepEqual([await output, names], ['<r>a<b>c</b></r>', ['r']]);
    }
  });

  test(`${Stream.name}: destroy() in a wait answers the write, and ends the events`, async () => {
    for (const late of [(stream) => stream.emitRaw?.('late'), () => assert.fail('late')]) {
      const { stream, names } = listening((self) => turn().then(() => late(self)));
      const written = new Promise((resolve) => stream.write('<r>a<b>', resolve));
      stream.destroy().on('data', (chunk) => assert.notEqual(chunk, 'late'));
      assert.equal((await written).code, 'ERR_STREAM_DESTROYED');
      await turns();
      assert.deepEqual(names, ['r']);
    }
  });

  test(`${Stream.name}: a limit's error comes after the tokens that were held`, async () => {
    const { stream, names } = listening(() => turn(), { limits: { maxAttributes: 1 } });
    await assert.rejects(finished(stream.end('<r><a><b c="" d="">').resume()), LimitError);
    assert.deepEqual(names, ['r', 'a']);
  });

  test(`${Stream.name}: streams that wait at the same time keep their own tokens`, async () => {
    const inputs = ['<r>one<a>two</a></r>', `<list>${rows(3)}</list>`];
    const read = (input) => text(listening(() => turn()).stream.end(input));
    assert.deepEqual(await Promise.all(inputs.map(read)), inputs);
  });
}

test('an XML error comes after the tokens that were held', async () => {
  const names = [];
  const parser = new XMLSAXParser().on('text', (token) =>
    turn().then(() => names.push(token.text)),
  );
  await assert.rejects(pipeline(['<r>a<b>c</b></wrong>'], parser), ParseError);
  assert.deepEqual(names, ['a', 'c']);
});

test('the text that the input ends in is awaited, and replaced in its place', async () => {
  for (const wait of Object.values(WAITS)) {
    const out = new RewritingStream();
    out.on('text', (token) => wait(out, () => out.emitText({ text: token.text.toUpperCase() })));
    assert.equal(
      await text(out.end('<p>one<script>a<b</script>two')),
      '<p>ONE<script>A<B</script>TWO',
    );
  }
});

test('a rewriter that waits writes the bytes of one that does not, in any encoding', async () => {
  const random = seeded(8);
  const html = '<P a="日本">語<!--語--><svg><style>x</style></svg><style>本</style>日';
  const pages = ['utf-8', 'utf-16le', 'utf-16be', 'shift_jis', 'gbk', 'big5'].map((encoding) => [
    encoding,
    iconv.encode(html, encoding),
  ]);
  pages.push(['utf-8', Buffer.from('<p a="\xff">\xc3<b>\xe6\x97', 'latin1')]);
  pages.push(['iso-2022-jp', Buffer.from('<p>\x1b$BF|K\\\x1b(B<b>\x1b$BF|\x1b(B', 'latin1')]);
  for (const [encoding, bytes] of pages) {
    const rewrite = (wait) => {
      const out = new RewritingStream({ encoding });
      out.on('startTag', (tag) => wait(out, () => out.emitStartTag(tag)));
      out.on('text', (_, raw) => {
        out.emitText({ text: '日' });
        return wait(out, () => (out.emitRaw(raw), out.emitText({ text: '本&' })));
      });
      return buffer(Readable.from(cutRandomly(bytes, random, 20)).pipe(out));
    };
    const expected = await rewrite(WAITS.none);
    for (const wait of Object.values(WAITS))
      assert.deepEqual(await rewrite(wait), expected, encoding);
  }
});

test('a rewriter gives out what came before a token while that token waits', async () => {
  const out = new RewritingStream().on('comment', () => new Promise(() => {}));
  assert.deepEqual(await once(out.end('<p>a<!---->b'), 'data'), ['<p>a']);
});

test('a rewriter that nobody reads yet keeps its output, and a bounded amount of it', async () => {
  for (const wait of [WAITS.promise, WAITS.pause]) {
    const out = new RewritingStream();
    out.on('comment', () => wait(out, () => out.emitRaw('x'.repeat(10_000))));
    out.end('<!---->'.repeat(100));
    await turns(300);
    assert.ok(out.readableLength < 100_000, `${out.readableLength} characters wait`);
    assert.equal((await READERS.data(out)).length, 1_000_000);
  }
});

test('an HTML stream that is paused in order to be read by hand needs no resume()', async () => {
  for (const Stream of [SAXParser, RewritingStream]) {
    for (const read of [READERS.readable, READERS.iteration]) {
      assert.equal(String(await read(new Stream().pause().end('<p>a'))), '<p>a');
    }
    const stream = new Stream().pause().end('<p>a');
    let output = '';
    for (; !stream.readableEnded; await turn()) output += stream.read() ?? '';
    assert.equal(output, '<p>a');
  }
});
