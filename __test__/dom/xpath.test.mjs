import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createWindow, parseHTML, XPathEvaluator, XPathExpression, XPathResult } from 'fleetdom';
import { storeOf } from '../support/index.mjs';

const SVG = 'http://www.w3.org/2000/svg';
const XML = 'http://www.w3.org/XML/1998/namespace';

const evaluate = (expression, node, type, resolver) =>
  new XPathEvaluator().evaluate(expression, node, resolver, type);

const text = (expression, node, resolver) =>
  evaluate(expression, node, XPathResult.STRING_TYPE, resolver).stringValue;

function select(expression, node, resolver) {
  const result = evaluate(expression, node, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE, resolver);
  return Array.from({ length: result.snapshotLength }, (_, at) => result.snapshotItem(at));
}

function assertSameNodes(actual, expected) {
  assert.equal(actual.length, expected.length);
  actual.forEach((node, at) => assert.ok(node === expected[at], `node ${at}`));
}

/** Makes enough garbage for the document's store to be collected. */
function churn(document) {
  const store = storeOf(document);
  for (let round = 0; round < 100; round++) document.createTextNode('x'.repeat(50_000));
  assert.ok(storeOf(document) !== store, 'the store was not collected');
}

test('a result has just the members of its type', () => {
  const document = parseHTML('<p>7</p><p>8</p>');
  const first = document.querySelector('p');
  const readers = [
    [[1], 7, (result) => result.numberValue],
    [[2], '7', (result) => result.stringValue],
    [[3], true, (result) => result.booleanValue],
    [[4, 5], first, (result) => result.iterateNext()],
    [[6, 7], 2, (result) => result.snapshotLength],
    [[6, 7], null, (result) => result.snapshotItem(2)],
    [[8, 9], first, (result) => result.singleNodeValue],
  ];
  for (let type = 1; type <= 9; type++) {
    const result = document.evaluate('//p', document, null, type);
    assert.equal(result.resultType, type);
    for (const [types, expected, read] of readers) {
      if (types.includes(type)) assert.equal(read(result), expected);
      else assert.throws(() => read(result), TypeError);
    }
  }
  const typeOf = (expression) => document.evaluate(expression, document).resultType;
  assert.deepEqual(['1', '"a"', '1 = 1', '/'].map(typeOf), [1, 2, 3, 4]);
});

test("errors are the standard's", () => {
  const document = parseHTML('<!doctype html>');
  const syntaxError = { name: 'SyntaxError', code: 12 };
  assert.throws(() => document.evaluate('//a[', document), syntaxError);
  assert.throws(() => document.createExpression('count(1)'), syntaxError);
  assert.throws(() => document.createExpression('('.repeat(100)), syntaxError);
  assert.throws(() => document.createExpression('child::x:a'), { name: 'NamespaceError' });
  assert.throws(() => document.evaluate('child::x:a', document), { name: 'NamespaceError' });
  for (const node of [document.doctype, document.createDocumentFragment()])
    assert.throws(() => document.evaluate('.', node), { name: 'NotSupportedError' });
  for (const call of [
    () => document.evaluate('1', document, null, XPathResult.FIRST_ORDERED_NODE_TYPE),
    () => document.evaluate('.'),
    () => document.evaluate('.', document, 'resolver'),
    () => document.evaluate('.', document, null, 0, 1),
    () => document.createExpression(),
    () => document.createNSResolver({}),
    () => new XPathResult(),
    () => new XPathExpression(),
  ])
    assert.throws(call, TypeError);
});

test('any change to the document ends an iterator, and nothing else does', () => {
  for (const [isChange, act] of [
    [true, (p) => p.append('x')],
    [true, (p) => p.remove()],
    [true, (p) => (p.textContent = '')],
    [true, (p) => (p.innerHTML = '<b></b>')],
    [true, (p) => p.setAttribute('a', '')],
    [true, (p) => (p.firstChild.data = 'new')],
    [true, (p) => p.firstChild.appendData('more')],
    [true, (p) => parseHTML('').body.append(p)],
    [false, (p) => p.cloneNode(true)],
    [false, (p) => churn(p.ownerDocument)],
    [false, () => parseHTML('').body.append('x')],
  ]) {
    const document = parseHTML('<p>old</p>');
    const p = document.querySelector('p');
    const result = document.evaluate('//p', document);
    act(p);
    assert.equal(result.invalidIteratorState, isChange, `${act}`);
    if (isChange) assert.throws(() => result.iterateNext(), { name: 'InvalidStateError' });
    else assertSameNodes([result.iterateNext(), result.iterateNext()], [p, null]);
    assert.equal(document.evaluate('//p', document).invalidIteratorState, false);
  }
});

test('a snapshot keeps its nodes through collections and moves', () => {
  const document = parseHTML('<p id=a>1</p><p id=b>2</p>');
  const result = evaluate('//p/@id | //p/text()', document, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const [first, second] = document.querySelectorAll('p');
  first.remove();
  churn(document);
  parseHTML('').body.append(second);
  assertSameNodes(
    [0, 1, 2, 3].map((at) => result.snapshotItem(at)),
    [first.attributes[0], first.firstChild, second.attributes[0], second.firstChild],
  );
});

test('order and ids follow edits', () => {
  const { body } = parseHTML('<p><b></b></p>'.repeat(50));
  for (let round = 0; round < 5; round++) {
    body.prepend(body.lastChild);
    assertSameNodes(select('//b | //p', body), [...body.querySelectorAll('*')]);
    for (const p of body.children) {
      p.id = 'x';
      for (let again = 0; again < 9; again++) assertSameNodes(select('id("x y")', body), [p]);
      p.id = '';
    }
  }
});

test('a resolver is a function, an object or a node', () => {
  const document = parseHTML('<svg><a/></svg><a></a>');
  const scope = document.createElementNS(SVG, 's:g');
  assert.equal(document.createNSResolver(scope), scope);
  for (const resolver of [() => SVG, { lookupNamespaceURI: () => SVG }, scope])
    assertSameNodes(select('//s:a', document, resolver), [document.querySelector('svg a')]);
});

test('a resolver may change the tree, and is asked only when an expression is made', () => {
  const document = parseHTML('<i></i><p></p>');
  const p = document.querySelector('p');
  const resolver = () => {
    parseHTML('').body.append(p);
    p.innerHTML = '<svg></svg>';
    return SVG;
  };
  assertSameNodes(select('s:svg', p, resolver), [p.firstChild]);
  let calls = 0;
  const expression = document.createExpression('count(//s:*/s:*)', () => (calls++, SVG));
  const count = (html) => expression.evaluate(parseHTML(html)).numberValue;
  assert.deepEqual([count('<svg><g/><g/>'), count('<p>'), calls], [2, 0, 1]);
});

test('what a resolver throws is reported', () => {
  const document = parseHTML('');
  const reported = [];
  createWindow(document).addEventListener('error', (event) => {
    reported.push(event.error);
    event.preventDefault();
  });
  const error = new Error('no');
  const resolver = () => {
    throw error;
  };
  assert.throws(() => document.evaluate('x:a', document, resolver), { name: 'NamespaceError' });
  assert.deepEqual(reported, [error]);
});

test('an unprefixed name is an HTML name only in an HTML document', () => {
  const document = parseHTML('<p TITLE=t></p><svg viewBox=v></svg>');
  document.body.append(document.createElementNS(null, 'p'));
  document.body.append(document.createElement('p', { is: 'my-p' }));
  assert.equal(
    text('concat(count(//P), //@Title, count(//svg), //@viewBox, //@viewbox)', document),
    '2t0v',
  );
  const xml = document.implementation.createDocument(null, 'Root');
  xml.documentElement.append(document.querySelector('p'));
  assert.equal(
    text('concat(count(/Root), count(/root), count(//p), //@title, //@Title)', xml),
    '100t',
  );
});

test('an attribute can be the context node, with or without an element', () => {
  const document = parseHTML('<i></i><p a=1 b=2><u></u></p>');
  const p = document.querySelector('p');
  const attr = p.getAttributeNode('b');
  assertSameNodes(select('. | .. | ../@a | following::* | preceding::i', attr), [
    p.previousSibling,
    p,
    p.attributes[0],
    attr,
    p.firstChild,
  ]);
  assertSameNodes(select('self::* | node() | @* | following-sibling::node()', attr), []);
  assertSameNodes(select('/', attr), [document]);
  p.removeAttributeNode(attr);
  assertSameNodes(select('/ | ancestor-or-self::node() | .. | //*', attr), [attr]);
  assert.equal(text('concat(name(), .)', attr), 'b2');
});

test('a path stays in the tree of its context node', () => {
  const document = parseHTML('<template><b id=x></b></template><div></div>');
  const { content } = document.querySelector('template');
  const shadow = document.querySelector('div').attachShadow({ mode: 'open' });
  shadow.innerHTML = '<b></b>';
  assertSameNodes(select('//b | id("x")', document), []);
  assertSameNodes(select('/ | id("x")', content.firstChild), [content, content.firstChild]);
  assertSameNodes(select('//b', shadow.firstChild), [shadow.firstChild]);
});

test('lang() reads the nearest xml:lang', () => {
  const document = parseHTML('<p lang=de><b>x</b></p>');
  document.documentElement.setAttributeNS(XML, 'xml:lang', 'fr');
  document.body.setAttributeNS(XML, 'xml:lang', 'en-GB');
  const node = document.querySelector('b').firstChild;
  const answers = ['EN', 'en-gb', 'e', 'fr', 'de'].map((tag) => text(`lang("${tag}")`, node));
  assert.deepEqual(answers, ['true', 'true', 'false', 'false', 'false']);
  document.body.setAttributeNS(XML, 'xml:lang', '\u212ao');
  assert.equal(text('lang("ko")', node), 'true');
});

test('strings keep lone surrogates', () => {
  const { body } = parseHTML('');
  body.append('\ud83c', '\udf0a');
  assert.equal(text('substring("🌊", 2)', body), '\udf0a');
  assert.equal(text('. = "🌊" and starts-with(., "🌊") and text() = "\ud83c"', body), 'true');
});
