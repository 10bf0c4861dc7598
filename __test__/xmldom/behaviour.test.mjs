// What the comparisons with xmldom do not reach: where fleetdom/xmldom differs on purpose, and large
// or hostile input.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { parseXML } from 'fleetdom';
import * as xmldom from 'fleetdom/xmldom';
import { seeded } from '../support/index.mjs';
import { describeTree, generateDocument } from './generate.mjs';
import { loadLibrary, skip, xmldom9 } from './peers.mjs';

const { DOMImplementation, DOMParser, Node, ParseError, XMLSerializer } = xmldom;
const ignore = () => {};
const parse = (source, type = 'text/xml') =>
  new DOMParser({ onError: ignore }).parseFromString(source, type);
const parseAs8 = (source, type) =>
  new DOMParser({ errorHandler: {} }).parseFromString(source, type);
const slot = (node, name) =>
  node[Object.getOwnPropertySymbols(node).find((key) => key.description === name)];

test(
  'it exports all that xmldom does, from its main file and the public ones of lib/',
  { skip },
  () => {
    const PRIVATE = /^(?:_updateLiveList|parse[A-Z]\w+|name(?:Start)?Char|tagNamePattern)$/;
    const files = ['index', 'conventions', 'dom', 'dom-parser', 'entities', 'sax'];
    const paths = ['@xmldom/xmldom', 'xmldom-0.9'].flatMap((name) =>
      files.map((file) => `${name}/lib/${file}`),
    );
    const names = paths.flatMap((path) => Object.keys(loadLibrary(path)));
    assert.deepEqual(
      names.filter((name) => !(name in xmldom) && !PRIVATE.test(name)),
      [],
    );
    for (const name of ['MIME_TYPE', 'NAMESPACE', 'DOMExceptionName', 'ExceptionCode']) {
      assert.deepEqual(xmldom[name], xmldom9[name]);
    }
    assert.deepEqual(xmldom.HTML_ENTITIES, loadLibrary('xmldom-0.9/lib/entities').HTML_ENTITIES);
    assert.deepEqual(
      [xmldom.MIME_TYPE.isHTML('text/html'), xmldom.NAMESPACE.isHTML('')],
      [true, false],
    );
    assert.equal(createRequire(import.meta.url)('fleetdom/xmldom').Node, Node);
  },
);

test('the stand-in package depends on this version of fleetdom', () => {
  const read = (path) =>
    JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
  assert.deepEqual(read('npm/xmldom/package.json').dependencies, {
    fleetdom: read('package.json').version,
  });
});

test("0.8's errorHandler has three forms, and its locator is the caller's", () => {
  const seen = [];
  const locator = { systemId: 'a.xml' };
  const handlers = [
    { error: (message) => seen.push(message) },
    (message) => seen.push(message),
    (level, message) => seen.push(level, message),
  ];
  for (const errorHandler of handlers) {
    const document = new DOMParser({ locator, errorHandler }).parseFromString('\n<a>&e;</a>');
    assert.equal(document.documentURI, 'a.xml');
  }
  const message = '[xmldom error]\tentity not found:&e;\n@a.xml#[line:2,col:1]';
  assert.deepEqual(seen, [message, message, 'error', message]);
  assert.equal(parseAs8(''), undefined);
  assert.throws(() => new DOMParser().parseFromString('<a b="1" b="2"/>'), ParseError);
});

test('onError can end a parse, and a fatal error always does', () => {
  const parseWith = (onError, source) => () =>
    new DOMParser({ onError }).parseFromString(source, 'text/xml');
  assert.equal(String(parseWith(xmldom.onErrorStopParsing, '<a b=c/>')()), '<a b="c"/>');
  assert.throws(parseWith(xmldom.onWarningStopParsing, '<a b=c/>'), ParseError);
  assert.throws(parseWith(xmldom.onErrorStopParsing, '<a>&e;</a>'), ParseError);
  assert.throws(parseWith(ignore, '<a>\n<b></a>'), {
    name: 'ParseError',
    locator: { lineNumber: 2, columnNumber: 1 },
  });
  assert.throws(parseWith(ignore, '<a/></a><b/>'), /Only one element/);
});

test('a well-formed root stays in its native tree until it is read', () => {
  for (const document of [
    parse('<a><b><c/></b><d><e x="1">t</e></d></a>'),
    parseAs8('<a><b><c/></b><d><e x="1">t</e></d></a>'),
  ]) {
    const root = document.documentElement;
    assert.equal(root.textContent, 't');
    assert.ok(slot(root.cloneNode(true), 'unreadChildren'));
    const [found] = document.getElementsByTagName('e');
    assert.equal(found.getAttribute('x'), '1');
    assert.ok(slot(found, 'unreadAttributes') && slot(root.firstChild, 'unreadChildren'));
    assert.equal(found, root.lastChild.firstChild);
  }
});

test('the native parser and the lenient reader make the same tree', () => {
  const random = seeded(5);
  class Subclass extends xmldom.__DOMHandler {}
  for (let round = 0; round < 300; round++) {
    const source = generateDocument(random);
    const [native, read] = [undefined, Subclass].map((domHandler) =>
      new DOMParser({ domHandler, onError: assert.fail }).parseFromString(source, 'text/xml'),
    );
    assert.ok(
      slot(native.documentElement, 'id') > 0 && slot(read.documentElement, 'id') === 0,
      source,
    );
    assert.deepEqual(describeTree(native, true), describeTree(read, true), source);
  }
});

test('XMLReader gives SAX events to any handler', () => {
  const events = [];
  const reader = new xmldom.XMLReader();
  const record = (_, name) =>
    name === 'mimeType' || name === 'locator' ? undefined : () => events.push(name);
  reader.domBuilder = reader.errorHandler = new Proxy({}, { get: record });
  reader.parse('<a xmlns="u">t</a>', {}, xmldom.XML_ENTITIES);
  assert.equal(
    events.join(' '),
    'startDocument startPrefixMapping startElement characters endElement endPrefixMapping endDocument',
  );
});

test('fields can be assigned, and a clone has those that a program added', () => {
  const root = parse('<a b="1">t</a>').documentElement;
  Object.assign(root, { tagName: 'z', mark: 7, owner: {} });
  root.firstChild.nodeValue = 'u';
  root.attributes[0].nodeValue = '2';
  const copy = root.cloneNode(true);
  assert.deepEqual(
    [String(copy), copy.mark, copy.owner, copy.lineNumber],
    ['<z b="2">u</z>', 7, undefined, 1],
  );
});

test('a node moves to another document, with what is still unread', () => {
  const [from, to] = [parse('<a><b c="1"><d/></b></a>'), parse('<z/>')];
  const list = to.getElementsByTagName('d');
  const moved = to.documentElement.appendChild(from.documentElement.firstChild);
  assert.deepEqual(
    [String(from), String(to), list.length],
    ['<a/>', '<z><b c="1"><d/></b></z>', 1],
  );
  for (const node of [moved, moved.firstChild, moved.attributes[0]])
    assert.equal(node.ownerDocument, to);
});

test('nodes of a real xmldom and of the standard entry can come in', { skip }, () => {
  const [here, real] = [
    parse('<a><b c="1"/></a>'),
    new xmldom9.DOMParser().parseFromString('<y><z k="1">t</z></y>', 'text/xml'),
  ];
  here.documentElement.appendChild(real.documentElement.firstChild);
  real.documentElement.appendChild(here.documentElement.firstChild);
  here.documentElement.appendChild(
    here.importNode(parseXML('<p:s xmlns:p="u">t<!--c--></p:s>').documentElement, true),
  );
  assert.equal(String(real), '<y><b c="1"/></y>');
  assert.equal(String(here), '<a><z k="1">t</z><p:s xmlns:p="u">t<!--c--></p:s></a>');
});

test('a list of children that a program holds follows every edit', () => {
  const document = parse('<a><b/>x<c/></a>');
  const root = document.documentElement;
  const list = root.childNodes;
  const fragment = document.createDocumentFragment();
  for (const text of 'yz') fragment.appendChild(document.createTextNode(text));
  root.insertBefore(fragment, list[2]);
  assert.deepEqual(
    [Array.from(list, String), fragment.childNodes.length],
    [['<b/>', 'x', 'y', 'z', '<c/>'], 0],
  );
  root.normalize();
  root.insertBefore(list[2], list[0]);
  root.insertBefore(list[1], list[1]);
  assert.deepEqual([Array.from(list, String), list[3]], [['<c/>', '<b/>', 'xyz'], undefined]);
  assert.throws(() => list[0].appendChild(root), { name: 'HierarchyRequestError' });
});

test("0.8's removeChild takes a node from wherever it is", () => {
  const document = parseAs8('<a><b/><c/></a>');
  document.removeChild(document.documentElement.firstChild);
  assert.equal(String(document), '<a><c/></a>');
  const strict = parse('<a><b/></a>');
  assert.throws(() => strict.removeChild(strict.documentElement.firstChild), {
    code: 8,
    name: 'NotFoundError',
  });
});

test("compareDocumentPosition gives the standard's answers", () => {
  const source = `<a x="1" y="2"><b z="3"><c/>t</b>${'<d/>'.repeat(12)}<e w="4"/></a>`;
  const nodesOf = (node) => [
    node,
    ...Array.from(node.attributes ?? []),
    ...Array.from(node.childNodes).flatMap(nodesOf),
  ];
  const table = (nodes) =>
    nodes.map((node) => nodes.map((other) => node.compareDocumentPosition(other)));
  assert.deepEqual(table(nodesOf(parse(source))), table(nodesOf(parseXML(source))));
  const [one, other] = [parse('<a/>'), parse('<a/>')];
  assert.deepEqual(
    [one.compareDocumentPosition(other), other.compareDocumentPosition(one)],
    [37, 35],
  );
});

test("the serializer takes either version's arguments", () => {
  const serializer = new XMLSerializer();
  const document = parse('<a b="1"><c/><!--d--></a>');
  const filter = (node) =>
    node.nodeType === Node.COMMENT_NODE ? '!' : node.nodeName === 'b' ? null : node;
  assert.equal(serializer.serializeToString(document, filter), '<a><c/>!</a>');
  assert.equal(serializer.serializeToString(document, { nodeFilter: filter }), '<a><c/>!</a>');
  assert.equal(serializer.serializeToString(document, true, filter), '<a><c></c>!</a>');
  assert.equal(parseAs8('<a><br/><b/></a>').toString(true), '<a><br/><b></b></a>');
  const comment = new DOMImplementation().createDocument(null, 'a').createComment('-->');
  for (const options of [
    [{ requireWellFormed: true }],
    [false, null, { requireWellFormed: true }],
  ]) {
    assert.throws(() => comment.toString(...options), { name: 'InvalidStateError' });
  }
});

test('depth overflows no stack, on either side of the native limit', () => {
  for (const depth of [11_000, 20_000]) {
    const source = `${'<a xmlns:p="u">'.repeat(depth)}t${'</a>'.repeat(depth)}`;
    const document = parse(source);
    assert.equal(document.getElementsByTagName('a').length, depth);
    const copy = parseAs8('<z/>').documentElement.appendChild(
      document.documentElement.cloneNode(true),
    );
    assert.deepEqual(
      [String(copy) === source, copy.textContent, copy.isEqualNode(document.documentElement)],
      [true, 't', true],
    );
  }
});

test('a tag with more attributes than the native parser takes keeps them all', () => {
  const names = Array.from({ length: 25_000 }, (_, index) => `a${index}`);
  const { documentElement } = parse(
    `<a xmlns:p="u" xmlns:q="u" p:x="1" ${names.join('="" ')}="" q:x="2"/>`,
  );
  assert.deepEqual(
    [documentElement.attributes.length, documentElement.attributes[2].name],
    [25_003, 'q:x'],
  );
});

test('markup that is built to be searched again and again ends the parse', () => {
  const tooMuch = { name: 'ParseError', message: /too much malformed markup/ };
  for (const unit of ['<!--', '<?', '<![CDATA[', '</a ']) {
    assert.throws(() => parseAs8(`<a>${unit.repeat(10_000)}`), tooMuch, unit);
  }
  assert.throws(() => parseAs8(`<a>${'</a '.repeat(300)}${' '.repeat(50_000)}>`), tooMuch);
  assert.throws(() => parseAs8('<?t?>'.repeat(9000) + '<!DOCTYPE a>'.repeat(9000)), tooMuch);
  const tag = Array.from({ length: 3000 }, (_, index) => `a${index}=<b`).join(' ');
  assert.throws(() => parse(`<a><b ${tag} =>`, 'text/html'), tooMuch);
});

test('no entity of the doctype is expanded', () => {
  const source = '<!DOCTYPE a [<!ENTITY e "&f;&f;"><!ENTITY f "x">]><a>&e;</a>';
  for (const document of [parse(source), parseAs8(source)]) {
    assert.equal(document.documentElement.textContent, '&e;');
  }
});

test('walkDOM passes contexts down, skips, stops, and lists children after `enter`', () => {
  const root = parse('<a><b><c/></b><d/><e/><f/></a>').documentElement;
  const log = [];
  const result = xmldom.walkDOM(root, 0, {
    enter(node, depth) {
      log.push(`${node.nodeName}${depth}`);
      if (node.nodeName === 'd') node.appendChild(root.ownerDocument.createElement('n'));
      return node.nodeName === 'b' ? null : node.nodeName === 'e' ? xmldom.walkDOM.STOP : depth + 1;
    },
    exit: (node, context) => log.push(`/${node.nodeName}${context}`),
  });
  assert.deepEqual([log.join(' '), result], ['a0 b1 /bnull d1 n2 /n3 /d2 e1', xmldom.walkDOM.STOP]);
});
