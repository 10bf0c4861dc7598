import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Document, DOMParser, Event, parseHTML, ShadowRoot } from 'fleetdom';
import { assertSound, page, scheduleCollection, texts, throwsDOM } from '../support/index.mjs';

const declare = (inner, more = '', mode = 'open') =>
  `<template shadowrootmode="${mode}"${more}>${inner}</template>`;

function hostIn(html) {
  const document = Document.parseHTMLUnsafe(html);
  assertSound(document);
  return document.body.firstChild;
}

test('only the Sanitizer API attaches them', () => {
  const html = `<p>${declare('a')}</p>`;
  const fill = (write) => {
    const document = page();
    write(document);
    return document;
  };
  const modes = (documents) => documents.map((each) => each.querySelector('p').shadowRoot?.mode);
  const attaching = [
    Document.parseHTMLUnsafe(html),
    Document.parseHTML(html, { sanitizer: {} }),
    fill(({ body }) => body.setHTMLUnsafe(html)),
    fill(({ body }) => body.setHTML(html, { sanitizer: {} })),
    Document.parseHTMLUnsafe(''),
  ];
  attaching.at(-1).write(html);
  assert.deepEqual(modes(attaching), Array(5).fill('open'));
  for (const document of [
    parseHTML(html),
    new DOMParser().parseFromString(html, 'text/html'),
    fill(({ body }) => (body.innerHTML = html)),
    fill(({ body }) => body.insertAdjacentHTML('beforeend', html)),
    fill((each) => each.write(html)),
  ]) {
    assert.deepEqual([modes([document]), document.body.innerHTML], [[undefined], html]);
  }
});

test('a declaration that cannot be met stays a template', () => {
  const host = hostIn(`<p>${declare('a')}${declare('b')}</p>`);
  assert.deepEqual([host.shadowRoot.innerHTML, host.innerHTML], ['a', declare('b')]);
  for (const name of ['ul', 'font-face', 'xy'])
    assert.equal(hostIn(`<${name}>${declare('a')}`).innerHTML, declare('a'));
  assert.ok(hostIn(`<x-y>${declare('a')}`).shadowRoot instanceof ShadowRoot);
  host.setHTMLUnsafe(declare('c'));
  assert.deepEqual([host.shadowRoot.innerHTML, host.innerHTML], ['a', declare('c')]);
});

test('slots take their nodes, and events pass through them', () => {
  const slots = '<slot name=a></slot><slot></slot>';
  const host = hostIn(`<div>${declare(slots)}<b slot=a>1</b>2</div>`);
  const [named, other] = host.shadowRoot.children;
  assert.deepEqual([texts(named.assignedNodes()), texts(other.assignedNodes())], [['1'], ['2']]);
  host.firstChild.slot = '';
  assert.deepEqual(texts(other.assignedNodes()), ['1', '2']);

  const untouched = hostIn(`<div>${declare(slots)}<b></b></div>`).firstChild;
  let path;
  untouched.addEventListener('x', (event) => (path = event.composedPath()));
  untouched.dispatchEvent(new Event('x'));
  assert.equal(path[1].localName, 'slot');
});

test('options are read, cloned and serialized', () => {
  const more =
    ' shadowrootdelegatesfocus="" shadowrootserializable="" shadowrootslotassignment="manual" shadowrootclonable=""';
  const inner = declare(`<p>${declare('a', more, 'closed')}</p>`, more);
  const host = hostIn(`<div>${inner}b</div>`);
  scheduleCollection(host);
  for (const each of [host.cloneNode(true), page().importNode(host, true), host]) {
    assert.equal(each.getHTML({ serializableShadowRoots: true }), `${inner}b`);
    assert.equal(each.getHTML(), 'b');
    assert.equal(each.shadowRoot.firstChild.shadowRoot, null);
  }
  assert.equal(hostIn(`<div>${declare('a')}`).cloneNode(true).shadowRoot, null);
});

test('attachShadow takes over a declarative root of the same mode, once', () => {
  const host = hostIn(`<div>${declare('<b></b>', ' shadowrootclonable', 'closed')}`);
  throwsDOM('NotSupportedError', () => host.attachShadow({ mode: 'open' }));
  const root = host.attachShadow({ mode: 'closed' });
  assert.deepEqual([root.firstChild, root.clonable], [null, true]);
  throwsDOM('NotSupportedError', () => host.attachShadow({ mode: 'closed' }));
});

test("a shadow tree belongs to its host's document", () => {
  const host = hostIn(`<div>${declare('<b></b>')}<template><p>${declare('<b></b>')}`);
  assert.equal(host.shadowRoot.firstChild.ownerDocument, host.ownerDocument);
  assert.ok(host.shadowRoot.firstChild.isConnected);
  const { content } = host.firstChild;
  assert.equal(content.firstChild.shadowRoot.firstChild.ownerDocument, content.ownerDocument);
});

test('a closed root is sanitized too', () => {
  const closed = (inner) => declare(inner, ' shadowrootserializable=""', 'closed');
  const html = `<div>${closed('<b onclick="f()"></b><script></script>')}</div>`;
  const { body } = Document.parseHTML(html, { sanitizer: {} });
  assert.equal(body.getHTML({ serializableShadowRoots: true }), `<div>${closed('<b></b>')}</div>`);
});
