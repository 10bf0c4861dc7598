import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  DocumentParser,
  DOMParser,
  HTMLTemplateElement,
  parseFragment,
  parseHTML,
  parseHTMLAsync,
  parseXML,
  parseXMLAsync,
  serialize,
  sourceLocation,
} from 'fleetdom';
import { parse } from 'parse5';
import { loadPages } from '../support/pages.mjs';
import { scheduleCollection, seeded, storeOf } from '../support/index.mjs';

const locations = true;
const childrenOf = (node) => [
  ...(node instanceof HTMLTemplateElement ? node.content : node).childNodes,
];
const nodesIn = (root) => childrenOf(root).flatMap((child) => [child, ...nodesIn(child)]);
const cut = (text, range) => range && text.slice(range.startOffset, range.endOffset);
const sourcesIn = (root, text) => nodesIn(root).map((node) => cut(text, sourceLocation(node)));
const fragmentSources = (html) => sourcesIn(parseFragment(html, 'div', { locations }), html);

/** Checks lines and columns against offsets, and offsets against the text. */
function assertConsistent(text, range) {
  assert.ok(range.startOffset <= range.endOffset && range.endOffset <= text.length, text);
  for (const side of ['start', 'end']) {
    const lines = text.slice(0, range[`${side}Offset`]).split(/\r\n?|\n/);
    const found = [range[`${side}Line`], range[`${side}Col`]];
    assert.deepEqual(found, [lines.length, lines.at(-1).length + 1], text);
  }
}

test('an element has the shape of parse5, in UTF-16 units', () => {
  const html = '<!doctype html>😀\r\n<P Id="é" id=2\rhidden>x</p >';
  const ours = sourceLocation(parseHTML(html, { locations }).querySelector('p'));
  const body = parse(html, { sourceCodeLocationInfo: true }).childNodes[1].childNodes[1];
  assert.deepEqual(ours, body.childNodes[1].sourceCodeLocation);
  assert.equal(cut(html, ours.attrs.id), 'Id="é"');
});

test('each kind of node is located, and implied ones are not', () => {
  const html = '<!doctype html>\n<?go on?><!--c--> a&amp;b<table><tr><td><br></table>';
  assert.deepEqual(sourcesIn(parseHTML(html, { locations }), html), [
    '<!doctype html>',
    '<?go on?>',
    '<!--c-->',
    null,
    null,
    null,
    'a&amp;b',
    '<table><tr><td><br></table>',
    null,
    '<tr><td><br>',
    '<td><br>',
    '<br>',
  ]);
});

test('elements and text end where the parser ends them', () => {
  for (const [html, ...expected] of [
    ['<p>a<p>b</p>', '<p>a', 'a', '<p>b</p>', 'b'],
    ['<pre>\r\n\na</pre>', '<pre>\r\n\na</pre>', '\na'],
    ['<textarea>&#10;a', '<textarea>&#10;a', 'a'],
    ['a</x>b</p>', 'a</x>b', null],
    ['<table>a<tr>b</table>', 'a<tr>b', '<table>a<tr>b</table>', null, '<tr>b'],
    ['<svg><![CDATA[a]]><g/></SVG>', '<svg><![CDATA[a]]><g/></SVG>', '<![CDATA[a]]>', '<g/>'],
    ['<template><b>a</template>', '<template><b>a</template>', '<b>a', 'a'],
    ['<b><p>a</b>b', '<b><p>a</b>', '<p>a</b>b', null, 'a', 'b'],
    ['<p><b>a</p>b</b>', '<p><b>a</p>', '<b>a', 'a', '<b>a</p>b</b>', 'b'],
    ['<form><div></form>a</div>', '<form><div></form>', '<div></form>a</div>', 'a'],
  ]) {
    assert.deepEqual(fragmentSources(html), expected);
  }
  const html = '<head> a</body> b';
  assert.deepEqual(sourcesIn(parseHTML(html, { locations }), html), [
    null,
    '<head> ',
    ' ',
    null,
    'a</body> b',
  ]);
});

test('there is no location when off, nor for what a script makes', () => {
  assert.equal(sourceLocation(parseHTML('<p>').querySelector('p')), null);
  const document = parseHTML('<p>a</p>', { locations });
  const p = document.querySelector('p');
  const made = [
    document,
    p.cloneNode(true),
    document.createElement('p'),
    p.firstChild.splitText(0),
  ];
  p.innerHTML = '<i>b</i>';
  for (const node of [...made, p.firstChild]) assert.equal(sourceLocation(node), null);
  assert.throws(() => sourceLocation({}), /sourceLocation.*Node/);
});

test('an Attr is located, wherever it goes', () => {
  const html = `<svg VIEWBOX='0' xlink:href=a __proto__ id = "b" class=c><g>`;
  const svg = parseHTML(html, { locations }).querySelector('svg');
  const sourceOf = (attr) => cut(html, sourceLocation(attr));
  const expected = [`VIEWBOX='0'`, 'xlink:href=a', '__proto__', 'id = "b"', 'class=c'];
  assert.deepEqual([...svg.attributes].map(sourceOf), expected);
  assert.ok(Object.hasOwn(sourceLocation(svg).attrs, '__proto__'));
  const id = svg.removeAttributeNode(svg.getAttributeNode('id'));
  svg.firstChild.setAttributeNode(id);
  svg.setAttribute('id', 'new');
  svg.setAttribute('class', 'changed');
  const attrs = [id, svg.getAttributeNode('id'), svg.getAttributeNode('class')];
  assert.deepEqual(attrs.map(sourceOf), ['id = "b"', null, 'class=c']);
});

test('locations survive collection and adoption', () => {
  const html = '<div a=1><p b=2>x</p><template><i c=3></i></template></div><hr d=4>';
  const document = parseHTML(html, { locations });
  const [div, hr] = document.body.children;
  const read = () => [div, ...nodesIn(div), hr].map(sourceLocation);
  const expected = nodesIn(parseHTML(html, { locations }).body).map(sourceLocation);
  const store = storeOf(document);
  hr.remove();
  scheduleCollection(document);
  document.body.append('more');
  assert.notEqual(storeOf(document), store);
  assert.deepEqual(read(), expected);
  parseHTML('<p z=1>', { locations }).body.append(div);
  parseHTML('').body.append(hr);
  assert.deepEqual(read(), expected);
});

test('a fragment for an element counts from its own start', () => {
  const { body } = parseHTML('<p a=1>', { locations });
  body.append(parseFragment('\n<i b=2></i>', body, { locations }));
  const names = (element) => Object.keys(sourceLocation(element).attrs);
  assert.deepEqual([...body.children].map(names), [['a'], ['b']]);
  assert.equal(sourceLocation(body.lastChild).startOffset, 1);
});

test('every way to parse gives the same locations', async () => {
  const [{ html }] = loadPages(1);
  const all = (document) => nodesIn(document).map(sourceLocation);
  const expected = all(parseHTML(html, { locations }));
  assert.ok(expected.filter(Boolean).length > 100);
  const bytes = Buffer.from(`\ufeff${html}`, 'utf16le');
  assert.deepEqual(all(parseHTML(bytes, { locations })), expected);
  assert.deepEqual(all(await parseHTMLAsync(html, { locations })), expected);
  assert.deepEqual(all(new DOMParser({ locations }).parseFromString(html, 'text/html')), expected);
});

test('in tag soup, notes are consistent, change no tree and do not depend on chunks', () => {
  const random = seeded(1);
  const names = `a b p li table tr td colgroup select option template svg math mi title script pre
    form head body html frameset noscript nobr h1 textarea image`.split(/\s+/);
  const others = [' ', '\r\n', '\r', 'x', '😀', '\0', '&#10;', '&not', '<!--', '-->', '</>', '<'];
  others.push('<![CDATA[', ']]>', '<?a?>', '<!doctype a ', '<i a= b="', '"', '>');
  const tag = () =>
    random.pick(['<_>', '<_>', '</_>', '<_ a=1/>']).replace('_', random.pick(names));
  for (let round = 0; round < 3000; round++) {
    const html = Array.from({ length: random(25) }, () =>
      random(3) ? tag() : random.pick(others),
    ).join('');
    const [whole, chunked] = [html.length + 1, 1 + random(4)].map((size) => {
      const errors = [];
      const parser = new DocumentParser({ locations, onError: (error) => errors.push(error) });
      for (let at = 0; at < html.length; at += size) parser.write(html.slice(at, at + size));
      const document = parser.end();
      return { errors, markup: serialize(document), nodes: nodesIn(document).map(sourceLocation) };
    });
    assert.deepEqual(chunked, whole, JSON.stringify(html));
    assert.equal(whole.markup, serialize(parseHTML(html)));
    for (const range of [...whole.errors, ...whole.nodes]) if (range) assertConsistent(html, range);
    const starts = whole.errors.map((error) => error.startOffset);
    assert.deepEqual(
      starts,
      starts.toSorted((a, b) => a - b),
    );
  }
});

test('XML is located as it was written', async () => {
  const doctype = '<!DOCTYPE r [<!ENTITY e "<i k=\'v\'/>t"><!ATTLIST r d CDATA "x">]>';
  const root = `<r A='😀'\r\n xmlns:n="u">a\r\n&lt;<n:e/><![CDATA[c]]>&e;<!--c--></r >`;
  const xml = `<?xml version="1.0"?>\r\n${doctype}\r<?p d?>${root}`;
  const expected = [
    doctype,
    '<?p d?>',
    root,
    'a\r\n&lt;',
    '<n:e/>',
    '<![CDATA[c]]>',
    '&e;',
    '&e;',
    '<!--c-->',
  ];
  for (const document of [
    parseXML(xml, { locations }),
    await parseXMLAsync(Buffer.from(xml), { locations }),
    new DOMParser({ locations }).parseFromString(xml, 'text/xml'),
  ]) {
    assert.deepEqual(sourcesIn(document, xml), expected);
    for (const node of nodesIn(document)) assertConsistent(xml, sourceLocation(node));
    const r = document.documentElement;
    const attributes = [...r.attributes].map((attr) => cut(xml, sourceLocation(attr)));
    assert.deepEqual(attributes, ['xmlns:n="u"', `A='😀'`, null]);
    assert.equal(cut(xml, sourceLocation(r).endTag), '</r >');
    assert.equal(sourceLocation(r.firstElementChild).endTag, undefined);
    assert.deepEqual(sourcesIn(parseFragment('<n:a/>b', r, { locations }), '<n:a/>b'), [
      '<n:a/>',
      'b',
    ]);
  }
  assert.equal(sourceLocation(parseXML(xml).documentElement), null);
});

/** Puts parse5's location right where docs/reference/locations.md lists a difference, and names that. */
function correct(theirs, ours, node, html) {
  const take = (side, to = theirs, from = ours) => {
    for (const unit of ['Line', 'Col', 'Offset']) to[side + unit] = from[side + unit];
  };
  const following = html.slice(theirs.endOffset, ours.endOffset);
  if (theirs.endTag && theirs.endOffset !== theirs.endTag.endOffset) {
    take('end', theirs, theirs.endTag);
    return `${node.localName} past its end tag`;
  }
  if (theirs.endOffset === theirs.startOffset) take('end', theirs, theirs.startTag);
  if (node.localName === 'form' && !node.hasChildNodes()) return 'form in a table';
  if (/^<noscript>$/i.test(following)) {
    take('end');
    return 'closed by text';
  }
  if (node.parentNode.localName === 'pre' && html.startsWith('\n', theirs.startOffset)) {
    Object.assign(theirs, { startLine: theirs.startLine + 1, startCol: 1 }).startOffset++;
    return 'first line feed';
  }
  for (const [name, range] of Object.entries(theirs.attrs ?? {})) {
    if (html.startsWith('=>', range.endOffset)) take('end', range, ours.attrs[name]);
  }
  return 'no value after =';
}

/** Many times as fast as `assert.deepEqual`. */
function isSame(ours, theirs) {
  if (typeof ours !== 'object' || !ours || !theirs) return ours === (theirs ?? null);
  const keys = Object.keys(ours);
  if (keys.length !== Object.keys(theirs).length) return false;
  return keys.every((key) => isSame(ours[key], theirs[key]));
}

test("the benchmark's pages have parse5's locations", () => {
  const differences = {};
  for (const { name, html } of loadPages()) {
    const theirRoot = parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false });
    const pairs = [[parseHTML(html, { locations }), theirRoot]];
    for (const [node, theirNode] of pairs) {
      const [ours, theirs] = [sourceLocation(node), theirNode.sourceCodeLocation];
      if (!isSame(ours, theirs)) {
        const kind = correct(theirs, ours, node, html);
        differences[kind] = (differences[kind] ?? 0) + 1;
        assert.ok(isSame(ours, theirs), `${node.nodeName} in ${name}`);
      }
      const theirChildren = (theirNode.content ?? theirNode).childNodes ?? [];
      const children = childrenOf(node);
      assert.equal(children.length, theirChildren.length);
      children.forEach((child, at) => pairs.push([child, theirChildren[at]]));
    }
  }
  assert.deepEqual(differences, {
    'head past its end tag': 14,
    'closed by text': 4,
    'form in a table': 2,
    'no value after =': 2,
    'first line feed': 1,
  });
});
