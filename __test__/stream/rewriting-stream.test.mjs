import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { RewritingStream, SAXParser } from 'fleetdom/stream';
import iconv from 'iconv-lite';
import { RewritingStream as Parse5Rewriter } from 'parse5-html-rewriting-stream';
import { loadPages } from '../support/pages.mjs';
import { seeded } from '../support/index.mjs';
import { cut, EVENTS, eventsOf, reemitting, run } from '../support/streams.mjs';

const latin1 = (text) => Buffer.from(text, 'latin1');

/** A rewriter whose listeners get the rewriter first. */
function rewriter(listeners, options) {
  const stream = new RewritingStream(options);
  for (const [event, listener] of Object.entries(listeners)) {
    stream.on(event, (token, raw) => listener(stream, token, raw));
  }
  return stream;
}

const echoes = Object.fromEntries(
  EVENTS.map((event) => [event, (out, _, raw) => out.emitRaw(raw)]),
);
const replacingText = (text, options) =>
  rewriter({ text: (out) => out.emitText({ text }) }, options);

test("the benchmark's pages pass unchanged, and are re-emitted as parse5 does it", async () => {
  const random = seeded(8);
  for (const { name, html } of loadPages().filter((_, index) => index % 10 === 0)) {
    const bytes = Buffer.from(html);
    assert.ok((await run(new RewritingStream(), cut(html, random, 9000))) === html, name);
    assert.ok(bytes.equals(await run(rewriter(echoes), cut(bytes, random, 9000))), name);
    const expected = await run(reemitting(new Parse5Rewriter()), [html]);
    const actual = await run(reemitting(new RewritingStream()), cut(html, random, 9000));
    // parse5 loses the prefixes of attributes, and writes a CR that is read back as an LF.
    const blur = (text) => text.replaceAll(/ (xlink|xmlns|xml):/g, ' ').replaceAll('&#13;', '\r');
    assert.ok(blur(actual) === blur(expected), name);
  }
});

test("listeners get parse5's tokens and source", async () => {
  const html = '<!doctype html>\r\n<pre A=1>\n&amp;🌊</PRE><!--c--><svg>a<![CDATA[b]]></svg>';
  const expected = await eventsOf(new Parse5Rewriter(), [html]);
  assert.deepEqual(await eventsOf(new RewritingStream(), html.split('')), expected);
  const [first] = await eventsOf(new RewritingStream({ locations: false }), [html]);
  assert.equal(first.sourceCodeLocation, null);
  assert.ok(new RewritingStream() instanceof SAXParser);
});

test('any bytes that are not touched come out as they went in', async () => {
  const random = seeded(9);
  const parts = ['<a b="', '">', '<p>', '</p>', '</>', '<!--', '-->', '<svg>', '<![CDATA[', ']]>'];
  parts.push('<script>', '</script>', '<', '>', '&', '\r', '\n', '\0', 'x', '\x1b$B', '\x1b(B0');
  parts.push('\x81', '\xe2\x82', '\xac', '\xff', '\xef\xbb\xbf', '\xc3\xa9');
  const labels = ['utf-8', 'windows-1252', 'shift_jis', 'gb18030', 'big5', 'euc-kr', 'iso-2022-jp'];
  for (let round = 0; round < 600; round++) {
    const text = Array.from({ length: 1 + random(25) }, () => random.pick(parts)).join('');
    const encoding = random.pick([...labels, 'utf-16le', 'utf-16be', undefined]);
    const bytes = encoding?.startsWith('utf-16') ? iconv.encode(text, encoding) : latin1(text);
    const stream = rewriter(random.pick([echoes, {}, { endTag: echoes.endTag }]), { encoding });
    assert.deepEqual(await run(stream, cut(bytes, random, 8)), bytes, `${encoding} ${round}`);
    assert.equal(await run(rewriter(echoes), cut(text, random, 8)), text);
  }
});

test('edits are written in the encoding of the page', async () => {
  const edit = (out, tag) => out.emitStartTag({ ...tag, attrs: [{ name: 'b', value: 'я🌊' }] });
  for (const label of ['utf-8', 'utf-16le', 'utf-16be', 'shift_jis', 'gbk', 'koi8-r']) {
    const isUnicode = label.startsWith('utf');
    const page = (tag) => iconv.encode(`${isUnicode ? '\ufeff' : ''}да > ${tag}нет</a>`, label);
    const stream = rewriter({ startTag: edit }, { contentType: `text/html;charset=${label}` });
    assert.deepEqual(
      await run(stream, cut(page('<A title="ю>">'), seeded(1), 3)),
      page(`<a b="я${isUnicode ? '🌊' : '&#127754;'}">`),
    );
  }
  // In ISO-2022-JP, the bytes of 七 are `<7`.
  const japanese = rewriter({ startTag: (out) => out.emitRaw('七') }, { encoding: 'iso-2022-jp' });
  const output = await run(japanese, [latin1('\x1b$B<7\x1b(B<a>b')]);
  assert.equal(output.toString('latin1'), '\x1b$B<7\x1b$B<7\x1b(Bb');
  const broken = rewriter({ startTag: (out) => out.emitRaw('é') }, { encoding: 'utf-8' });
  assert.deepEqual(await run(broken, [latin1('\xff<a>\xe2')]), latin1('\xff\xc3\xa9\xe2'));
});

test('a character that the encoding lacks is never written as another', async () => {
  const write = async (html, text, encoding) =>
    (await run(replacingText(text, { encoding }), [latin1(html)])).toString('latin1');
  assert.equal(await write('<p>a', '¥', 'shift_jis'), '<p>&#165;');
  assert.equal(await write('<p>a</p>', 'é'), '<p>&#233;</p>');
  await assert.rejects(write('<script>a', 'я', 'latin1'), /U\+044F.*windows-1252/);
  await assert.rejects(write('<script>a</script>', 'é'), /option encoding/);
});

test('emitted text stays text', async () => {
  const write = (html, text) => run(replacingText(text), [html]);
  assert.equal(await write('<p>a', '<b>&\r'), '<p>&lt;b&gt;&amp;&#13;');
  assert.equal(await write('<title>a', '</title>'), '<title>&lt;/title&gt;');
  assert.equal(await write('<svg><style>a', '<b>'), '<svg><style>&lt;b&gt;');
  assert.equal(await write('<script>a</script>b', '1<2'), '<script>1<2</script>1&lt;2');
  const nested = '<!--<script></script>-->';
  assert.equal(await write('<script>a</script>', nested), `<script>${nested}</script>`);
  await assert.rejects(write('<style>a', '</STYLE ><b>'), /would end the <style>/);
  await assert.rejects(write('<script>a</script>', '<!--<script>'), /no "-->"/);
  const inParts = (out) => ['</scr', 'ipt', '>'].forEach((text) => out.emitText({ text }));
  await assert.rejects(run(rewriter({ text: inParts }), ['<script>a']), /would end the <script>/);
});

test('escaping follows the output, where elements may be dropped, renamed or added', async () => {
  const write = (html, startTag) =>
    run(rewriter({ startTag, text: (out) => out.emitText({ text: '<b>' }) }), [html]);
  const named = (tagName) => (out, tag) => out.emitStartTag({ ...tag, tagName });
  assert.equal(await write('<script>a', () => {}), '&lt;b&gt;');
  assert.equal(await write('<script>a', named('p')), '<p>&lt;b&gt;');
  assert.equal(await write('<p>a', named('style')), '<style><b>');
  assert.equal(await write('<svg><style>a', named('style')), '<style><style>&lt;b&gt;');
  assert.equal(await write('<script>a', (out) => out.emitRaw('<script x>')), '<script x><b>');
});

test('tokens that would be read back as others are refused', () => {
  const out = new RewritingStream();
  const tag = (tagName, name, value) => ({ tagName, attrs: [{ name, value }], selfClosing: false });
  assert.throws(() => out.emitStartTag(tag('a b', 'c', '')), /tag name "a b"/);
  assert.throws(() => out.emitStartTag(tag('a', 'b=c', '')), /attribute name "b=c"/);
  assert.throws(() => out.emitStartTag(tag('a', 'b', undefined)), /must be a string/);
  assert.throws(() => out.emitEndTag({ tagName: 'a>' }), /tag name/);
  for (const text of ['a-->', '>', '->', '--!>']) {
    assert.throws(() => out.emitComment({ text }), /would end the comment/);
  }
  assert.throws(() => out.emitDoctype({ name: 'a', publicId: '>', systemId: null }), /quoted/);
  assert.throws(() => out.emitDoctype({ name: null, publicId: 'a', systemId: null }), /no name/);
});

test('re-emitting keeps prefixes, quotes and nameless doctypes', async () => {
  const html = `<!DOCTYPE><!DOCTYPE a SYSTEM '"'><svg xmlns="a" xlink:href="&quot;" viewBox=""/>`;
  assert.equal(await run(reemitting(new RewritingStream()), [html]), html);
});

test("a start tag is written in parse5's form, whatever its source and its changes", async () => {
  const html = `<a b="c"><a b="c" b="d"><A b="c"><a B="c"><a  b="c"><a b='c'><a b=c><a b><a b="c" >
    <a b="<"><a b="\u00a0"><a b="&#65;"><a b="\r"><a b="\0"><br/><br /><image><a b="c"d="e"><a/b="c">`;
  for (const change of [
    () => {},
    (tag) => (tag.tagName = 'i'),
    (tag) => (tag.selfClosing = !tag.selfClosing),
    (tag) => tag.attrs.pop(),
    (tag) => tag.attrs.push({ name: 'x', value: 'y' }),
    (tag) => tag.attrs.forEach((attribute) => (attribute.name = 'x')),
    (tag) => tag.attrs.forEach((attribute) => (attribute.value = 'x')),
  ]) {
    const write = (out) => {
      out.on('startTag', (tag) => (change(tag), out.emitStartTag(tag), out.emitStartTag(tag)));
      return run(out, [html]);
    };
    assert.equal(await write(new RewritingStream()), await write(new Parse5Rewriter()));
  }
});

test('what is emitted before the input comes after its byte-order mark', async () => {
  const stream = new RewritingStream();
  stream.emitComment({ text: 'é' });
  const page = (html) => Buffer.from(`\ufeff${html}`, 'utf16le');
  assert.deepEqual(await run(stream, cut(page('<p>'), seeded(1), 1)), page('<!--é--><p>'));
});

test('after stop(), the rest passes unchanged', async () => {
  const html = `<a>é<b>${'é<c>'.repeat(30_000)}<d`;
  for (const convert of [String, Buffer.from, latin1]) {
    const stream = rewriter({ startTag: (out) => (out.stop(), out.emitRaw('<z>')) });
    const output = await run(stream, cut(convert(html), seeded(4), 100_000));
    assert.deepEqual(output, convert(html.replace('<a>', '<z>')));
  }
});

test('long text is whole for a listener, and is not held without one', async () => {
  const text = 'aя '.repeat(100_000);
  const upper = rewriter({ text: (out, token) => out.emitText({ text: `[${token.text}]` }) });
  assert.equal(await run(upper, cut(text, seeded(5), 9000)), `[${text}]`);
  const options = { encoding: 'gbk', limits: { maxTokenSize: 1000 } };
  const chunks = cut(iconv.encode(`${text}<a>${text}`, 'gbk'), seeded(6), 9000);
  const output = await run(rewriter({ startTag() {} }, options), chunks);
  assert.equal(iconv.decode(output, 'gbk'), text + text);
});

test('a huge chunk is read only as fast as the output is', async () => {
  let tags = 0;
  const stream = rewriter({ startTag: (out, _, raw) => ++tags <= 400_000 && out.emitRaw(raw) });
  stream.end('<p>'.repeat(500_000));
  await setImmediate();
  assert.ok(tags < 100_000, `${tags} tags were read`);
  assert.equal((await stream.toArray()).join(''), '<p>'.repeat(400_000));
});

test('tokens pass again once their last listener is removed', async () => {
  const out = new RewritingStream();
  out.once('startTag', () => out.emitRaw('<u>'));
  out.on('comment', () => out.emitText({ text: '<' }));
  const html = '<b><I>a<script></script><!---->';
  assert.equal(await run(out, [html]), '<u><I>a<script></script>&lt;');
});

test("what parse5's rewriter lets untyped code do works too", async () => {
  for (const Rewriter of [RewritingStream, Parse5Rewriter]) {
    const out = new Rewriter();
    out.on('startTag', (tag) => out.emitStartTag({ ...tag, attrs: [{ name: 'n', value: 3 }] }));
    out.on('endTag', (_, raw) => {
      out.push('pushed');
      out.emitRaw(Buffer.from('é'));
      out.emitRaw(raw);
    });
    assert.equal(await run(out, ['<p>text</p>']), '<p n="3">textpushedé</p>');
  }
});

test('a page in a banned encoding is not held back', () => {
  const page = latin1('<meta charset=iso-2022-kr><p>\xe9');
  const out = replacingText('other');
  out.write(page);
  out.write(page);
  assert.deepEqual(out.read(), Buffer.concat([page, page]));
});

test('any mix of keeping, dropping and adding gives the same page in bytes as in strings', async () => {
  const parts = ['<p>', '<a b="表>">', '</a>', '表ソ', '>', '< ', '<!--表-->', '&amp;', '\r\n'];
  for (let round = 1; round <= 80; round++) {
    const random = seeded(round);
    const html = Array.from({ length: 20 }, () => parts[random(parts.length)]).join('');
    const heard = EVENTS.filter(() => random(2));
    const edit = (chunks, encoding) => {
      const choose = seeded(round);
      const listener = (out, _, raw) => {
        for (const markup of ['ソ', raw, '<i>']) if (choose(2)) out.emitRaw(markup);
      };
      const listeners = Object.fromEntries(heard.map((event) => [event, listener]));
      return run(rewriter(listeners, { encoding }), chunks);
    };
    const expected = await edit([html]);
    for (const encoding of ['utf-8', 'shift_jis', 'utf-16be']) {
      const output = await edit(cut(iconv.encode(html, encoding), random, 30), encoding);
      assert.equal(iconv.decode(Buffer.from(output), encoding), expected, `${encoding} ${html}`);
    }
  }
});

test('changed values are escaped in place, among values that stay', async () => {
  const out = rewriter({
    startTag(stream, tag) {
      for (const attr of tag.attrs) if (attr.name !== 'keep') attr.value += '"&';
      stream.emitStartTag(tag);
    },
  });
  assert.equal(
    await run(out, ['<x-😀 a="" keep="é😀" b="😀"/>']),
    '<x-😀 a="&quot;&amp;" keep="é😀" b="😀&quot;&amp;"/>',
  );
});
