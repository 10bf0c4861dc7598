// Searching inside templates and shadow roots, with `query --templates` and `extract`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createWindow, extract, parseHTML } from 'fleetdom';
import { fleetdom } from '../support/cli.mjs';

const CARD =
  '<x-card><template shadowrootmode="open"><b>1</b>' +
  '<x-tag><template shadowrootmode="closed"><b>2</b><a href="a"></a></template></x-tag>' +
  '</template><b>3</b></x-card>';
const PAGE = `${CARD}<template id=t><base href="/no/"><b>4</b><template><tr><td><b>5</template></template>`;
const templates = true;

function query(input, ...args) {
  const { status, stdout, stderr } = fleetdom(['query', ...args], { input });
  assert.deepEqual([status, stderr], [0, '']);
  return stdout;
}

test('query searches nested templates in document order, only when asked', () => {
  const inside = (...args) => query(PAGE, '--templates', ...args);
  assert.equal(query(PAGE, '-t', 'b'), '3\n');
  assert.equal(inside('-t', 'b'), '1\n2\n3\n4\n5\n');
  assert.equal(inside('-t', 'x-card:has(a) x-tag b, #t td'), '2\n5\n');
  assert.equal(inside('--xpath', '//b[ancestor::template]/text()'), '1\n2\n4\n5\n');
  assert.equal(inside('x-card'), `${CARD}\n`);
  assert.equal(inside('-p', 'body'), query(PAGE, '-p', 'body'));
  assert.equal(inside('-t', 'x-card'), '123\n');
  assert.equal(inside('-t', 'b', '-r', 'x-tag, td'), '1\n3\n4\n');
  assert.equal(inside('a', '-a', 'href', '-B', '-b', 'http://a.test/'), 'http://a.test/a\n');
});

test('query searches the templates of XHTML and of piped rows', () => {
  const xhtml = '<p xmlns="http://www.w3.org/1999/xhtml"><template><b>1</b></template></p>';
  assert.equal(query(xhtml, '--xml', '--templates', '-t', 'b'), '1\n');
  assert.equal(query(`<td>${CARD}</td>`, '--templates', '-t', 'td x-tag b'), '2\n');
});

const SCHEMA = {
  all: ['b'],
  count: { xpath: 'count(//b)' },
  card: { selector: 'x-card', value: 'outerHTML' },
  tags: [{ selector: 'x-tag', value: { text: ':scope', link: { selector: 'a', value: 'href' } } }],
};
const OPTIONS = { templates, url: 'http://a.test/' };
const EXPECTED = {
  all: ['1', '2', '3', '4', '5'],
  count: 5,
  card: CARD,
  tags: [{ text: '2', link: 'http://a.test/a' }],
};

test('extract searches the templates of markup', () => {
  assert.deepEqual(extract(PAGE, SCHEMA, OPTIONS), EXPECTED);
  assert.deepEqual(extract(Buffer.from(PAGE), SCHEMA, OPTIONS), EXPECTED);
  assert.deepEqual(extract(PAGE, SCHEMA).all, ['3']);
});

test('extract searches the templates of a node, and leaves it as it was', () => {
  const document = parseHTML(PAGE);
  const template = document.getElementById('t');
  assert.deepEqual(extract(document, SCHEMA, OPTIONS), EXPECTED);
  for (const node of [template, template.content]) {
    assert.deepEqual(extract(node, { all: ['b'] }, { templates }), { all: ['4', '5'] });
  }
  assert.deepEqual(extract(document, SCHEMA).all, ['3']);
  assert.deepEqual([template.childNodes.length, template.content.childNodes.length], [0, 3]);
});

test('extract takes a shadow root for the template that would declare it', () => {
  const document = createWindow().Document.parseHTMLUnsafe(PAGE);
  const { shadowRoot } = document.querySelector('x-card');
  assert.deepEqual(extract(document, SCHEMA, OPTIONS), EXPECTED);
  assert.deepEqual(extract(shadowRoot, { all: ['b'] }, { templates }), { all: ['1', '2'] });
  assert.equal(document.querySelector('x-card').innerHTML, '<b>3</b>');
  assert.equal(shadowRoot.firstChild.outerHTML, '<b>1</b>');
});

test('a template is searched, but not rendered', () => {
  const rendered = (selector) => ({ selector, value: 'renderedText' });
  const schema = { outer: rendered('p'), inner: rendered('b') };
  assert.deepEqual(extract('<p>a<template><b> b </b></template>', schema, { templates }), {
    outer: 'a',
    inner: ' b ',
  });
});
