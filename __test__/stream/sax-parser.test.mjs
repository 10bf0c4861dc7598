import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Writable } from 'node:stream';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { LimitError, parseHTML } from 'fleetdom';
import { SAXParser } from 'fleetdom/stream';
import iconv from 'iconv-lite';
import { SAXParser as Parse5Parser } from 'parse5-sax-parser';
import { loadPages } from '../support/pages.mjs';
import { seeded } from '../support/index.mjs';
import { cut, eventsOf, run } from '../support/streams.mjs';
import { thin } from '../support/thin.mjs';

const LOCATED = { sourceCodeLocationInfo: true };

/** parse5's parser, less the two ways in which it departs from the standard on real pages. */
function reference(options) {
  const parser = new Parse5Parser(options);
  // It cuts a run of text in two wherever its buffer fills.
  parser.tokenizer.preprocessor.bufferWaterline = Infinity;
  // Only the very next token after <pre> or <textarea> loses a line feed, but parse5 drops one
  // after `<textarea></textarea>` too.
  const simulator = parser.parserFeedbackSimulator;
  for (const method of ['onStartTag', 'onEndTag']) {
    const original = simulator[method];
    simulator[method] = (token) => {
      simulator.skipNextNewLine = false;
      original.call(simulator, token);
    };
  }
  return parser;
}

const brief = ({ type, tagName, text }) =>
  ({ startTag: `<${tagName}>`, endTag: `</${tagName}>`, comment: `!${text}` })[type] ?? text;

const outline = async (html, options) =>
  (await eventsOf(new SAXParser(options), [html])).map(brief);

test("the benchmark's pages give parse5's events and locations, however they are cut", async () => {
  const random = seeded(5);
  const pages = loadPages();
  assert.equal(pages.length, 258);
  for (const [index, { name, html }] of thin(pages).entries()) {
    const expected = await eventsOf(reference(LOCATED), [html]);
    const json = JSON.stringify(expected);
    // A byte-order mark is no text in bytes.
    const input = index % 2 === 0 || html.startsWith('\ufeff') ? html : Buffer.from(html);
    for (const chunks of [[html], cut(input, random, 8000)]) {
      const events = await eventsOf(new SAXParser({ ...LOCATED, encoding: 'utf-8' }), chunks);
      if (JSON.stringify(events) !== json) assert.deepEqual(events, expected, name);
    }
  }
});

test("each kind of token equals parse5's, in chunks down to one unit or byte", async () => {
  const random = seeded(6);
  for (const html of [
    '<!DOCTYPE html PUBLIC "a" \'b\'><!doctype><!doctype x system "é">',
    '<A HREF=x Href=y b = "&amp;&copy=" c=\'\' d é=🌊 e=>🌊&notit;\r\n\r<br/></A >',
    `<p ${Array.from({ length: 40 }, (_, n) => `a${n % 30}=${n}`).join(' ')}>`,
    '<x\0 a\0=1 a\ufffd=2 __proto__=3>\0<!--\0\r\n--><!x><?php a ?><?xml b?></ c>',
    '<pre>\na</pre><pre>\r\n\r\n b</pre><textarea>\n<b>&lt;</textarea><listing>\n</listing>',
    '<script><!--<script></script>--></script><style>a<b&amp;</STYLE ><title>&lt;<i></title>',
    '<noscript><img></noscript><iframe><a></iframe><image src=a><plaintext></plaintext>',
    '<svg VIEWBOX=1 xmlns=a xlink:href=b><clippath/><style><a/></style>a<![CDATA[<b>]]>\0c</svg>',
    '<svg><foreignObject><style><a></style></foreignObject><lineargradient></lineargradient><p>',
    '<math definitionurl=a><mi><xmp><a></xmp><mglyph/></mi><annotation-xml encoding=text/html><xmp><a>',
    'a</>b<c d="',
  ]) {
    for (const options of [undefined, LOCATED]) {
      const expected = await eventsOf(reference(options), [html]);
      const bytes = Buffer.from(html);
      for (const chunks of [[html], html.split(''), cut(html, random, 9), cut(bytes, random, 1)]) {
        const parser = new SAXParser({ ...options, encoding: 'utf-8' });
        assert.deepEqual(await eventsOf(parser, chunks), expected, html);
      }
    }
  }
});

test('where parse5 departs from the standard, the standard decides', async () => {
  assert.deepEqual(await outline('<pre><b>\na'), ['<pre>', '<b>', '\na']);
  assert.deepEqual(await outline('<svg>\0\0'), ['<svg>', '\ufffd\ufffd']);
  assert.deepEqual(await outline('<svg><desc><![CDATA[a]]>'), ['<svg>', '<desc>', 'a']);
  const [{ type }] = (await eventsOf(new SAXParser(), ['<div><svg></div><style><a>'])).slice(-1);
  assert.equal(type, 'text');
  const [comment] = await eventsOf(new SAXParser(LOCATED), ['<!--a']);
  assert.equal(comment.sourceCodeLocation.endOffset, 5);
  const [tag] = await eventsOf(new SAXParser(LOCATED), ['<a b="c"d>']);
  assert.equal(tag.sourceCodeLocation.attrs.b.endOffset, 8);
});

test('options: scripting, locations and onError', async () => {
  assert.deepEqual(await outline('<noscript>&lt;<a>', { scripting: false }), [
    '<noscript>',
    '<',
    '<a>',
  ]);
  const [text] = await eventsOf(new SAXParser({ locations: true }), ['a\nb']);
  assert.equal(text.sourceCodeLocation.endLine, 2);
  const errors = [];
  const onError = ({ code, startLine, startOffset }) => errors.push([code, startLine, startOffset]);
  await run(new SAXParser({ onError }), '<a b b>\n&#0;<c'.split(''));
  assert.deepEqual(errors, [
    ['duplicate-attribute', 1, 6],
    ['null-character-reference', 2, 12],
    ['eof-in-tag', 2, 14],
  ]);
  assert.throws(() => new SAXParser({ encoding: 'klingon' }), /klingon/);
});

test('bytes are decoded for the events, and pass through as they came', async () => {
  const html = '<p>Привет, мир';
  for (const [label, prefix, options] of [
    ['koi8-r', '<meta charset=koi8-r>'],
    ['koi8-r', '', { contentType: 'text/html; charset=koi8-r' }],
    ['gbk', '', { encoding: 'gbk' }],
    ['utf-16be', '\ufeff'],
  ]) {
    const bytes = iconv.encode(prefix + html, label);
    const chunks = cut(bytes, seeded(1), 3);
    assert.equal((await eventsOf(new SAXParser(options), chunks)).at(-1).text, 'Привет, мир');
    assert.deepEqual(await run(new SAXParser(options), chunks), bytes);
  }
  await assert.rejects(run(new SAXParser(), ['a', Buffer.from('b')]), /bytes after a string/);
});

test('no chunk that passes through ends inside a surrogate pair', async () => {
  const chunks = [];
  const parser = new SAXParser().on('data', (chunk) => chunks.push(chunk));
  for (const unit of 'a🌊\ud800'.split('')) parser.write(unit);
  await once(parser.end(), 'end');
  assert.deepEqual(chunks, ['a', '🌊', '\ud800']);
});

test('long text is one event', async () => {
  const text = 'a🌊 '.repeat(100_000);
  for (const chunks of [[`<p>${text}`], cut(`<p>${text}`, seeded(2), 50_000)]) {
    assert.deepEqual((await eventsOf(new SAXParser(), chunks)).map(brief), ['<p>', text]);
  }
});

test('a write emits at once, to listeners added meanwhile too, and needs no reader', async () => {
  const parser = new SAXParser();
  const titles = [];
  parser.on('startTag', ({ tagName }) => {
    if (tagName === 'title') parser.once('text', ({ text }) => titles.push(text));
    // A parser inside a listener must not disturb this one's batch.
    else if (tagName === 'b') new SAXParser().end('<i>x<i>y<i>z');
  });
  parser.write(`${'<p>x'.repeat(50_000)}<b><title>a</title>b`);
  assert.deepEqual(titles, ['a']);
  await once(parser.end('<p>'.repeat(50_000)), 'finish');
});

test('stop() ends the events but not the data', async () => {
  const parser = new SAXParser().on('endTag', () => parser.stop());
  const seen = [];
  parser.on('startTag', ({ tagName }) => seen.push(tagName));
  assert.equal(await run(parser, ['<a></a><b>', '<c>']), '<a></a><b><c>');
  assert.deepEqual(seen, ['a']);
});

test('a slow reader holds the writer back', async () => {
  const parser = new SAXParser();
  let tags = 0;
  parser.on('startTag', () => tags++).pipe(new Writable({ write() {} }));
  for (let count = 0; count < 100; count++) parser.write('<p>'.padEnd(50_000));
  await setImmediate();
  assert.ok(tags < 10, `${tags} chunks were read`);
});

test("what a listener throws is the stream's error", async () => {
  const failing = (thrown) =>
    new SAXParser().on('text', () => {
      throw thrown;
    });
  const error = new Error('mine');
  await assert.rejects(run(failing(error), ['a<b>']), error);
  await assert.rejects(run(failing(error), ['at the end']), error);
  await assert.rejects(run(failing(undefined), ['a']), /A listener threw undefined/);
});

test('limits bound what is held, not what passes', async () => {
  const limits = { maxTokenSize: 1000, maxDepth: 50, maxInputSize: 10 };
  const isLimit = (limit) => (error) => error instanceof LimitError && error.limit === limit;
  const long = 'a'.repeat(5000);
  for (const html of [`<p>${long}`, `<p><!--${long}`, `<p><a b="${long}">`]) {
    for (const chunks of [[html], cut(html, seeded(3), 100)]) {
      const seen = [];
      const parser = new SAXParser({ limits }).on('startTag', (tag) => seen.push(tag.tagName));
      await assert.rejects(eventsOf(parser, chunks), isLimit('maxTokenSize'));
      assert.deepEqual(seen, ['p']);
    }
  }
  assert.equal(await run(new SAXParser({ limits }), [long]), long);
  assert.equal((await outline('<div>'.repeat(100), { limits })).length, 100);
  await assert.rejects(outline('<svg>'.repeat(100), { limits }), isLimit('maxDepth'));
});

test('tags in SVG and MathML are those that the tree builder finds', async () => {
  const random = seeded(7);
  const foreign = ['svg', 'math', 'foreignObject', 'desc', 'mi', 'annotation-xml', 'mglyph', 'g'];
  const nest = (depth) => {
    if (depth === 0) return random.pick(['<xmp><q></q></xmp>', '<![CDATA[><q></q>]]>', '']);
    const name = random.pick(foreign);
    return `<${name}>${nest(depth - 1)}${nest(random(depth))}</${name}>`;
  };
  for (let round = 0; round < 500; round++) {
    const html = nest(5);
    const events = await eventsOf(new SAXParser(), [html]);
    assert.deepEqual(
      events.filter(({ type }) => type === 'startTag').map(({ tagName }) => tagName),
      Array.from(parseHTML(html).querySelectorAll('body *'), ({ localName }) => localName),
      html,
    );
  }
});

test('a string that is kept does not keep its batch', () => {
  const script = `
    const { RewritingStream } = require('fleetdom/stream');
    const kept = [];
    for (let page = 0; page < 500; page++) {
      new RewritingStream()
        .on('startTag', (tag, raw) => kept.push(tag, raw))
        .end('<a-long-element-name a-long-attribute="a long value ' + page + '">' + ' '.repeat(60000));
    }
    setImmediate(() => (gc(), console.log(kept.length, process.memoryUsage().heapUsed >> 20)));`;
  const output = execFileSync(process.execPath, ['--expose-gc', '-e', script], {
    encoding: 'utf8',
  });
  const [count, megabytes] = output.split(' ').map((word) => Number.parseInt(word));
  assert.equal(count, 1000);
  assert.ok(megabytes < 15, `${megabytes} MB are alive, of 30 MB of pages`);
});

test('a text listener that comes late hears what an early one does', async () => {
  const random = seeded(11);
  const parts = `a|é|😀|&amp;|&not|&#x41|\r\n|\r|\n|\0|<|</>|<b>|<pre>|<title>|</title>|<script>|
    <!--|-->|</script>|<svg>|<![CDATA[|]]>|</svg>|<plaintext>`.split('|');
  for (let round = 0; round < 500; round++) {
    const html = Array.from({ length: 12 }, () => parts[random(parts.length)]).join('');
    const [early, late] = [[], []];
    const [first, ...rest] = cut(html, random, 30);
    const options = { locations: true };
    await run(
      new SAXParser(options).on('text', (token) => early.push(token)),
      [`<i>${html}`],
    );
    const parser = new SAXParser(options);
    parser.once('startTag', () => parser.on('text', (token) => late.push(token)));
    await run(parser, [`<i>${first}`, ...rest]);
    assert.deepEqual(late, early, JSON.stringify(html));
  }
});

test('a long token is heard of with the chunk that ends it', async () => {
  const names = [];
  const parser = new SAXParser().on('startTag', ({ tagName }) => names.push(tagName));
  parser.write('<img src="data:');
  for (let count = 0; count < 10; count++) parser.write('a'.repeat(10_000));
  parser.write('"><b>');
  await setImmediate();
  assert.deepEqual(names, ['img', 'b']);
});

test('a parser goes on when its reader leaves', async () => {
  let count = 0;
  const parser = new SAXParser().on('startTag', () => count++);
  parser.pipe(new Writable()).destroy();
  await setImmediate();
  for (let chunk = 0; chunk < 100; chunk++) parser.write('<p>a'.repeat(1000));
  await once(parser.end(), 'finish');
  assert.equal(count, 100_000);
});
