import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as dom from 'fleetdom';
import { assertSound, page, SVG, texts, throwsDOM } from '../support/index.mjs';

const { Node } = dom;

function chainOf(object) {
  const prototype = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype.constructor === Node
    ? []
    : [prototype.constructor.name, ...chainOf(prototype)];
}

test('nodes have real prototype chains and keep their identity', () => {
  const document = page('<i id=a>t<!--c--><?p d?></i><svg></svg>');
  const element = document.body.firstChild;
  assert.deepEqual(chainOf(element), ['HTMLElement', 'Element']);
  assert.deepEqual(Array.from(element.childNodes, chainOf), [
    ['Text', 'CharacterData'],
    ['Comment', 'CharacterData'],
    ['ProcessingInstruction', 'CharacterData'],
  ]);
  assert.ok(element.attributes[0] instanceof Node && document.doctype instanceof dom.DocumentType);
  assert.equal(document.querySelector('#a'), element);
  assert.equal(element.lastChild.previousSibling.parentNode, element);
  assert.equal(`${document.createDocumentFragment()}`, '[object DocumentFragment]');
  assert.deepEqual([Object.keys(element), JSON.stringify(element)], [[], '{}']);
  assert.throws(() => new dom.Element(), TypeError);
});

test('navigation skips what each member should', () => {
  const { body } = page('a<b>1</b>c<i>2</i><!--e-->');
  assert.deepEqual(
    texts([body.firstElementChild, body.lastElementChild, body.lastChild.previousElementSibling]),
    ['1', '2', '2'],
  );
  assert.equal(body.firstChild.previousSibling, null);
  assert.equal(body.firstChild.nextElementSibling.nextElementSibling.nextElementSibling, null);
  assert.deepEqual([body.childElementCount, body.textContent], [2, 'a1c2']);
  assert.equal(body.parentNode.parentElement, null);
  assert.deepEqual([body.isConnected, body.cloneNode().isConnected], [true, false]);
  assert.equal(body.firstChild.getRootNode(), body.ownerDocument);
});

test('invalid insertions throw and change nothing', () => {
  const document = page('<p><b></b></p><template></template>');
  const [p, template] = document.body.children;
  const before = dom.serialize(document);
  for (const action of [
    () => p.firstChild.appendChild(p),
    () => template.content.appendChild(template),
    () => document.createTextNode('').appendChild(p),
    () => p.appendChild(document),
    () => p.appendChild(document.createAttribute('a')),
    () => p.appendChild(document.doctype),
    () => document.append('text'),
    () => document.appendChild(p),
    () => document.appendChild(document.doctype.cloneNode()),
    () => document.replaceChild(p, document.doctype),
  ]) {
    throwsDOM('HierarchyRequestError', action);
  }
  throwsDOM('NotFoundError', () => p.insertBefore(template, document.body));
  throwsDOM('NotFoundError', () => p.removeChild(page('<p><b>').querySelector('b')));
  assert.throws(() => p.appendChild({ nodeType: 1 }), TypeError);
  assert.throws(() => p.insertBefore(template), TypeError);
  assert.equal(dom.serialize(document), before);
});

test('nodes may be inserted relative to themselves', () => {
  const { body } = page('<a>a</a><b>b</b><i>c</i>');
  const [a, b, c] = body.children;
  const steps = [
    [() => body.insertBefore(a, a), 'abc'],
    [() => body.replaceChild(b, b), 'abc'],
    [() => a.after(c, a), 'cab'],
    [() => b.replaceWith('-', b), 'ca-b'],
    [() => c.before(b, c), 'bca-'],
    [() => body.prepend(a, '+'), 'a+bc-'],
    [() => body.replaceChildren(c, b), 'cb'],
  ];
  for (const [step, expected] of steps) {
    step();
    assert.equal(body.textContent, expected);
  }
  assertSound(body);
});

test('a node that changes document keeps its identity, attributes and template contents', () => {
  const [from, to] = [page('<p x-y=1>t<template><u-v>w</u-v></template></p>'), page()];
  const p = from.querySelector('p');
  const [text, attr, inner] = [p.firstChild, p.attributes[0], p.lastChild.content.firstChild];
  to.body.append(p);
  assert.equal(from.body.innerHTML, '');
  assert.equal(to.body.innerHTML, '<p x-y="1">t<template><u-v>w</u-v></template></p>');
  assert.ok(to.body.firstChild === p && p.firstChild === text && p.attributes[0] === attr);
  assert.ok(text.ownerDocument === to && attr.ownerDocument === to);
  assert.equal(inner.ownerDocument, to.createElement('template').content.ownerDocument);
  assert.equal(from.adoptNode(text).ownerDocument, from);
  throwsDOM('NotSupportedError', () => to.adoptNode(from));
  assertSound(from, to);
});

test('template contents belong to an inert document', () => {
  const document = page('<template><p>a</p></template>');
  const { content } = document.body.firstChild;
  const p = content.firstChild;
  assert.notEqual(p.ownerDocument, document);
  assert.equal(document.querySelector('p'), null);
  assert.equal(content.cloneNode(true).ownerDocument, content.ownerDocument);
  assert.equal(document.importNode(content, true).firstChild.ownerDocument, document);
  document.body.append(content);
  assert.equal(p.firstChild.ownerDocument, document);
  assertSound(document);
});

test('clones are equal and independent', () => {
  const document = dom.parseHTML('<p a=1 b=2>t<template>u</template>');
  const copy = document.cloneNode(true);
  assert.ok(copy.isEqualNode(document) && copy.compatMode === 'BackCompat');
  copy.querySelector('p').setAttribute('a', '3');
  assert.ok(!copy.isEqualNode(document));
  const p = document.querySelector('p');
  assert.equal(p.cloneNode().outerHTML, '<p a="1" b="2"></p>');
  assert.equal(p.lastChild.cloneNode().outerHTML, '<template></template>');
  assert.ok(p.cloneNode().isEqualNode(page('<p b=2 a=1>').body.firstChild));
  assert.ok(!page('<i><b></b></i>').isEqualNode(page('<i></i><b></b>')));
});

test('compareDocumentPosition orders nodes and attributes', () => {
  const { body } = page('<p a b><i></i></p><hr>');
  const [p, hr] = body.children;
  const [a, b] = p.attributes;
  const pairs = [
    [p, p],
    [p, hr],
    [hr, p.firstChild],
    [body, hr],
    [hr, body],
    [p, a],
    [a, b],
    [a, p.firstChild],
  ];
  assert.deepEqual(
    pairs.map(([x, y]) => x.compareDocumentPosition(y)),
    [0, 4, 2, 20, 10, 20, 36, 4],
  );
  const stranger = page().body;
  assert.deepEqual(
    [p.compareDocumentPosition(stranger), stranger.compareDocumentPosition(p)].sort(),
    [35, 37],
  );
  assert.ok(body.contains(p.firstChild) && !p.contains(a) && !body.contains(stranger));
});

test('character data counts UTF-16 units', () => {
  const { body } = page('a🌊b');
  const text = body.firstChild;
  const rest = text.splitText(2);
  assert.deepEqual([text.data, rest.data, rest.wholeText], ['a\ud83c', '\udf0ab', 'a🌊b']);
  rest.replaceData(1, 99, 'cd');
  rest.insertData(1, '-');
  rest.appendData('!');
  rest.deleteData(2, 1);
  assert.equal(rest.substringData(1, -1), '-d!');
  throwsDOM('IndexSizeError', () => rest.deleteData(9, 0));
  body.append('', body.ownerDocument.createComment(''), '');
  body.prepend('');
  body.normalize();
  assert.deepEqual(texts(body.childNodes), ['a🌊-d!', '']);
  assert.equal(body.firstChild, text);
});

test('markup setters parse in context', () => {
  const { body } = page('<table><tr><td>a</table>');
  const cell = body.querySelector('td');
  cell.insertAdjacentHTML('afterEnd', '<td>b');
  cell.insertAdjacentText('afterbegin', '<');
  cell.nextSibling.outerHTML = '<th>c<th>d';
  assert.equal(cell.parentNode.innerHTML, '<td>&lt;a</td><th>c</th><th>d</th>');
  throwsDOM('SyntaxError', () => cell.insertAdjacentHTML('inside', ''));
  throwsDOM('NoModificationAllowedError', () => (body.parentNode.outerHTML = ''));
  body.innerHTML = null;
  assert.equal(body.firstChild, null);
  assert.equal(cell.textContent, '<a');
  body.textContent = '<b>';
  assert.equal(body.innerHTML, '&lt;b&gt;');
});

test('names are validated, and namespaces looked up', () => {
  const document = page();
  assert.deepEqual(
    [document.createElement('X-é').tagName, document.createElement('a:b').prefix],
    ['X-é', null],
  );
  const element = document.createElementNS('urn:a', 'p:Item');
  assert.deepEqual([element.tagName, element.prefix, element.localName], ['p:Item', 'p', 'Item']);
  element.setAttributeNS('http://www.w3.org/2000/xmlns/', 'xmlns:s', SVG);
  element.append('t');
  assert.deepEqual(
    [element.firstChild.lookupNamespaceURI('s'), element.lookupPrefix('urn:a')],
    [SVG, 'p'],
  );
  assert.ok(document.isDefaultNamespace('http://www.w3.org/1999/xhtml'));
  for (const name of ['', '1a', 'a b', 'a>'])
    throwsDOM('InvalidCharacterError', () => document.createElement(name));
  throwsDOM('NamespaceError', () => document.createElementNS(null, 'p:a'));
  throwsDOM('NamespaceError', () => document.createAttributeNS('urn:a', 'xmlns'));
  throwsDOM('InvalidCharacterError', () => document.createProcessingInstruction('t', '?>'));
});

test('a document can be written anew', () => {
  const document = page('old');
  assert.equal(document.open().firstChild, null);
  document.write('<title>T</title><p class', '=a>b');
  document.writeln('c');
  assert.equal(document.readyState, 'loading');
  document.close();
  assert.deepEqual(
    [document.title, document.body.innerHTML, document.compatMode],
    ['T', '<p class="a">bc\n</p>', 'BackCompat'],
  );
  document.write('new');
  assert.equal(document.body.innerHTML, 'new');
  throwsDOM('InvalidStateError', () => new dom.Document().write(''));
});

test('title, head and body', () => {
  const document = page('<svg><title>no</title></svg>');
  assert.equal(document.title, '');
  document.title = ' a \n b ';
  assert.deepEqual([document.title, document.head.innerHTML], ['a b', '<title> a \n b </title>']);
  const frameset = document.createElement('frameset');
  document.body = frameset;
  assert.equal(document.body, frameset);
  throwsDOM('HierarchyRequestError', () => (document.body = document.createElement('p')));
});

test('an argument that edits the tree while it is converted does no harm', () => {
  const { body } = page('<p a=1 b=2>');
  const p = body.firstChild;
  const other = page();
  const value = {
    toString() {
      p.removeAttribute('a');
      other.body.append(p);
      return '3';
    },
  };
  p.setAttribute('b', value);
  assert.equal(other.body.innerHTML, '<p b="3"></p>');
  assertSound(body, p);
});
