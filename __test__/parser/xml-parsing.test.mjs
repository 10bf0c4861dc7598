import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { DOMParser, ParseError, parseXML, XMLDocument } from 'fleetdom';
import { browserTest, describeTree, inBoth } from '../support/browser.mjs';
import { assertSound, SVG, throwsDOM } from '../support/index.mjs';

const XHTML = 'http://www.w3.org/1999/xhtml';
const TYPES = ['text/xml', 'application/xml', 'application/xhtml+xml', 'image/svg+xml'];

const rootOf = (input, options) => parseXML(input, options).documentElement;
const declared = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;

function problemsOf(markup) {
  const problems = [];
  new DOMParser({ onError: (error) => problems.push(error) }).parseFromString(markup, 'text/xml');
  return problems;
}

test('each XML type gives an XMLDocument of that type, whatever the markup', () => {
  const parser = new DOMParser({ url: 'https://example.test/feed' });
  for (const type of TYPES) {
    for (const markup of ['<Svg/>', '<Svg>']) {
      const document = parser.parseFromString(markup, type);
      assert.ok(document instanceof XMLDocument);
      assert.deepEqual([document.contentType, document.URL], [type, 'https://example.test/feed']);
    }
    const { tagName, namespaceURI } = parser.parseFromString('<Svg/>', type).documentElement;
    assert.deepEqual([tagName, namespaceURI], ['Svg', null]);
  }
});

browserTest('trees are those of Chromium', async () => {
  const documents = [
    '\uFEFF<?xml version="1.0"?>\n<?a  b ?><!--c--><d>\r\n<![CDATA[]]><![CDATA[<]]]>]\r</d><?e?>',
    '<a b="1" xmlns="urn:a" xmlns:p="urn:p" p:b="2"><p:c xmlns:p="urn:q"/><p:c/><d xmlns=""/></a>',
    '<a b=" x\ty\r\n&#10;&lt;" xml:lang="en">&#x1F33F;&#13;&apos;</a>',
    '<!DOCTYPE a PUBLIC "p" "s" [<?b?><!--c--><!ENTITY d "e<f/>">]><a>1&d;2</a>',
    `<h:p xmlns:h="${XHTML}"><svg xmlns="${SVG}" viewBox="0"><linearGradient/></svg></h:p>`,
    '<a b="" xmlns:z="urn:z" c="" xmlns:y="urn:y" xmlns="urn:x"/>',
    '<é·1 ü="">\uD83C</é·1>',
  ];
  const [ours, theirs] = await inBoth(
    (dom, inputs, describe) =>
      inputs.map((input) => describe(new dom.DOMParser().parseFromString(input, 'text/xml'))),
    documents,
    describeTree,
  );
  assert.deepEqual(ours, theirs);
});

test('a malformed document is reported in three ways', () => {
  const markup = '<menu>\r\n🌿<dish></drink></menu>';
  const cause = 'Expected </dish>, but found </drink>';
  const message = `Malformed XML at line 2, column 9: ${cause}`;
  assert.throws(() => parseXML(markup), ParseError);
  assert.throws(() => parseXML(markup), {
    name: 'ParseError',
    code: 'ERR_XML_PARSE',
    line: 2,
    column: 9,
    message,
  });
  const root = new DOMParser().parseFromString(markup, 'text/xml').documentElement;
  assert.deepEqual(
    [root.namespaceURI, root.localName, root.textContent],
    ['http://www.mozilla.org/newlayout/xml/parsererror.xml', 'parsererror', message],
  );
  assert.deepEqual(problemsOf(markup), [
    {
      code: 'mismatched-end-tag',
      message: cause,
      startLine: 2,
      startCol: 9,
      startOffset: 16,
      endLine: 2,
      endCol: 17,
      endOffset: 24,
    },
  ]);
});

test('messages name the usual mistakes', () => {
  for (const [markup, message] of [
    ['\n<?xml version="1.0"?><a/>', /line 2, column 1: .*remove the blank lines/],
    ['\uFEFF <?xml version="1.0"?><a/>', /remove the blank lines or spaces/],
    ['<a>&nbsp;</a>', /HTML entity.*&#160;/],
    ['<a>R&D</a>', /bare '&' must be written as &amp;/],
    ['<!doctype html><p>', /may be an HTML document/],
    ['<dc:title/>', /needs xmlns:dc=/],
    ['<a>\0</a>', /U\+0000/],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</a>', /column 36: .*in the entity &e;/],
  ]) {
    assert.throws(() => parseXML(markup), message);
    const page = new DOMParser().parseFromString(markup, 'text/xml');
    assert.match(page.documentElement.textContent, message);
  }
});

test('onError may parse, and may throw', () => {
  const onError = () => {
    throw new Error(rootOf('<inner/>').tagName);
  };
  assert.throws(() => parseXML('<', { onError }), { message: 'inner' });
  assert.throws(() => parseXML('<a/>', { onError: 1 }), /onError must be a function/);
});

test('the internal subset gives entities, defaults and types, and is kept as text', () => {
  const subset = `<!ENTITY % p "<!ENTITY e 'x'>">%p;<!ATTLIST a b NMTOKENS #IMPLIED xmlns CDATA "urn:&e;">`;
  const document = parseXML(`<!DOCTYPE a [${subset}]><a b=" 1  2 "/>`);
  const { doctype, documentElement: root } = document;
  assert.deepEqual([root.getAttribute('b'), root.namespaceURI], ['1 2', 'urn:x']);
  const bare = parseXML('<!DOCTYPE a><a/>');
  assert.deepEqual([bare.doctype.internalSubset, bare.doctype.isEqualNode(doctype)], [null, true]);
  for (const copy of [doctype, document.cloneNode(true).doctype, bare.importNode(doctype)]) {
    assert.deepEqual([copy.name, copy.internalSubset], ['a', subset]);
  }
});

test('entities outside the input are left out, and onError hears of each once', () => {
  const markup = '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e SYSTEM "e.txt">]>\r\n<a>1&e;2&f;&e;</a>';
  const { childNodes } = rootOf(markup, { onError() {} });
  assert.deepEqual([childNodes.length, childNodes[0].data], [1, '12']);
  assert.deepEqual(
    problemsOf(markup).map((it) => [it.code, markup.slice(it.startOffset, it.endOffset)]),
    [
      ['skipped-entity', '&e;'],
      ['skipped-entity', '&f;'],
    ],
  );
  const many = Array.from({ length: 200 }, (_, n) => `&e${n};`).join('');
  assert.equal(problemsOf(`<!DOCTYPE a SYSTEM "a.dtd"><a>${many}</a>`).length, 100);
});

test('an entity of an unread DTD is an error when no onError would hear of its loss', () => {
  const rss = '<!DOCTYPE rss PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss.dtd">';
  for (const markup of [
    `${rss}<rss>caf&eacute;</rss>`,
    `${rss}<rss a="caf&eacute;"/>`,
    '<!DOCTYPE a [<!ENTITY % p SYSTEM "p.ent">%p;]><a>&eacute;</a>',
    '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e "&eacute;">]><a>&e;</a>',
  ]) {
    for (const input of [markup, Buffer.from(markup)]) {
      assert.throws(() => parseXML(input), /external DTD.*&#233;.*onError/);
      assert.ok(rootOf(input, { onError() {} }));
    }
    const { documentElement } = new DOMParser().parseFromString(markup, 'text/xml');
    assert.equal(documentElement.localName, 'parsererror');
    assert.equal(problemsOf(markup).at(-1).code, 'skipped-entity');
  }
  assert.equal(rootOf(`${rss}<rss>&#233;&amp;</rss>`).textContent, 'é&');
  assert.equal(rootOf('<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>1&e;</a>').textContent, '1');
  assert.equal(rootOf('<!DOCTYPE a [<!ENTITY % p "">%p;]><a>1&e;</a>').textContent, '1');
});

test("XHTML's doctypes grant HTML's entities", () => {
  const doctype = '<!DOCTYPE p PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" ""';
  const root = rootOf(`${doctype}[<!ENTITY copy "c">]><p a="&LT;">&nbsp;&copy;&nvlt;</p>`);
  assert.deepEqual([root.getAttribute('a'), root.textContent], ['<', '\u00A0c<\u20D2']);
  assert.throws(() => parseXML(`${doctype}><p>&nbs;</p>`), /&nbs; is not declared/);
  assert.throws(() => parseXML('<!DOCTYPE html><p>&nbsp;</p>'), ParseError);
});

test("an XHTML template's children are its contents", () => {
  const root = rootOf(`<template xmlns="${XHTML}">a<b><template>c</template></b></template>`);
  assert.deepEqual([root.childNodes.length, root.content.childNodes.length], [0, 2]);
  assert.notEqual(root.content.lastChild.ownerDocument, root.ownerDocument);
  root.innerHTML = '<i/>';
  assert.equal(root.content.firstChild.ownerDocument, root.content.ownerDocument);
  assertSound(root);
});

test('limits are exact, and DOMParser throws for them too', () => {
  const check = (limit, value, markup) => {
    parseXML(markup, { limits: { [limit]: value } });
    const parser = new DOMParser({ limits: { [limit]: value - 1 } });
    const message = new RegExp(`the limit is ${value - 1}.*limits.${limit}`);
    assert.throws(() => parser.parseFromString(markup, 'text/xml'), { limit, message });
  };
  check('maxDepth', 3, '<a><b><c/></b></a>');
  check('maxInputSize', 4, '<a/>');
  check('maxEntityExpansion', 6, '<!DOCTYPE a [<!ENTITY e "abc">]><a b="&e;">&e;&amp;</a>');
  check('maxEntityExpansion', 12, '<!DOCTYPE a [<!ATTLIST b c CDATA "d">]><a><b/><b/></a>');

  const levels = Array.from(
    { length: 9 },
    (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`,
  );
  const huge = `<!DOCTYPE a [<!ENTITY e0 "${'x'.repeat(100)}">${levels.join('')}]><a>&e9;</a>`;
  assert.throws(() => parseXML(huge), { name: 'LimitError', limit: 'maxEntityExpansion' });
  const deep = '<a>'.repeat(100_000) + '</a>'.repeat(100_000);
  assert.throws(() => parseXML(deep), { limit: 'maxDepth' });
  const document = parseXML(deep, { limits: { maxDepth: Infinity } });
  assert.equal(document.getElementsByTagName('a').length, 100_000);
});

test('bytes are decoded by their mark, an option, their start or their declaration', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  for (const [bytes, options, encoding] of [
    [Buffer.from('<a>é</a>'), {}, 'UTF-8'],
    [Buffer.from('\uFEFF<a>é</a>'), { encoding: 'latin1' }, 'UTF-8'],
    [utf16('\uFEFF<a>é</a>'), {}, 'UTF-16LE'],
    [utf16(declared('UTF-16', 'é')).swap16(), {}, 'UTF-16BE'],
    [latin1(declared('ISO-8859-1', 'é')), {}, 'windows-1252'],
    [latin1(declared('GBK', '\xA8\xA6')), {}, 'GBK'],
    [latin1(declared('UTF-8', 'é')), { contentType: 'text/xml; charset="l2"' }, 'ISO-8859-2'],
    [Buffer.from(declared('UTF-16', 'é')), { encoding: 'utf8' }, 'UTF-8'],
    [Buffer.from('<a>é</a>'), { contentType: 'text/xml;charset=none' }, 'UTF-8'],
    [declared('ISO-8859-1', 'é'), {}, 'UTF-8'],
  ]) {
    const document = parseXML(bytes, options);
    assert.deepEqual(
      [document.documentElement.textContent, document.characterSet],
      ['é', encoding],
    );
  }
  assert.throws(() => parseXML(latin1('<a>\ncafé</a>')), /line 2, column 4: .*not valid UTF-8/);
  assert.throws(() => parseXML(utf16('\uFEFF<a>\uD83C</a>')), /not valid UTF-16LE/);
  assert.throws(() => parseXML(utf16(declared('UTF-8', ''))), /declares UTF-8/);
  assert.throws(() => parseXML(latin1('<a/>'), { encoding: 'none' }), TypeError);
});

test('parseXML takes any Uint8Array or ArrayBuffer, and nothing else', () => {
  const codes = [...Buffer.from('<a/>')];
  const shared = new Uint8Array(new SharedArrayBuffer(4));
  shared.set(codes);
  const foreign = runInNewContext(`new Uint8Array([${codes}])`);
  for (const input of [Buffer.from('x<a/>x').subarray(1, 5), shared, foreign, foreign.buffer]) {
    assert.equal(rootOf(input).tagName, 'a');
  }
  assert.throws(() => parseXML(new ArrayBuffer(0)), /no root element/);
  assert.throws(() => parseXML(new Uint16Array(1)), /but got Uint16Array/);
  assert.throws(() => parseXML(), /but got undefined/);
});

test('the option contentType sets an XML type', () => {
  const typeFor = (contentType) => parseXML('<a/>', { contentType }).contentType;
  assert.deepEqual([undefined, 'Application/RSS+xml; charset=utf-8', 'text/html'].map(typeFor), [
    'application/xml',
    'application/rss+xml',
    'application/xml',
  ]);
});

test('markup put into an XML document takes the namespaces of its context', () => {
  const root = rootOf('<a xmlns="urn:a" xmlns:p="urn:p"><p:b/><c xmlns=""/></a>');
  const [b, c] = root.children;
  b.innerHTML = 't<D/><p:e/><![CDATA[f]]>';
  c.innerHTML = '<g/>';
  b.insertAdjacentHTML('afterend', '<h xmlns:p="urn:q"><p:i/></h><j/>');
  root.querySelector('j').outerHTML = '<p:k/>';
  const made = root.ownerDocument.createElementNS('urn:m', 'm:l');
  made.innerHTML = '<m:n/>';
  const range = root.ownerDocument.createRange();
  range.selectNodeContents(b);
  root.append(made, range.createContextualFragment('<o/>'));
  assert.equal(
    Array.from(root.querySelectorAll('*'), (it) => `${it.localName}=${it.namespaceURI}`).join(' '),
    'b=urn:p D=urn:a e=urn:p h=urn:a i=urn:q k=urn:p c=null g=null l=urn:m n=urn:m o=urn:a',
  );
  assertSound(root);
});

test('malformed markup is a SyntaxError, and changes nothing', () => {
  const root = rootOf('<!DOCTYPE a [<!ENTITY e "">]><a>kept</a>');
  const wrong = ['<b>', '</a><a>', '<p:b/>', '&e;', '<!DOCTYPE b>', '<?xml version="1.0"?>', '\f'];
  for (const markup of wrong) throwsDOM('SyntaxError', () => (root.innerHTML = markup));
  assert.equal(root.textContent, 'kept');
});
