import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseFragment, parseHTML, parseXML, renderedText } from 'fleetdom';
import { page, XHTML } from '../support/index.mjs';

const CASES = {
  'blocks and paragraphs': ['<h1>a</h1><div>b<p>c</p></div>d<br>e', 'a\nb\n\nc\n\nd\ne'],
  'white space': [' a \n <b> b </b> c&nbsp; <br> d ', 'a b c\u00a0\nd'],
  'preformatted text': ['<pre> a\n\n\tb </pre>c', ' a\n\n\tb \nc'],
  tables: ['<table><tr><td>a<td><td>b<td hidden>x<tr><td>c<tr hidden></table>', 'a\t\tb\nc'],
  'hidden elements': ['a<script>x</script><style>x</style><i hidden>x</i><dialog>x</dialog>', 'a'],
  'closed details': ['<details>x<summary>a</summary><summary>x</summary></details>', 'a'],
  controls: ['<select><option> a  b <option>c</select><textarea>x</textarea>', 'a b\nc'],
  'style attributes': ['a<i style="display:none">x</i><i style="display:block">b</i>', 'a\nb'],
  'CSS syntax': ['<i style="a:\';display:none;\'">a</i><i style="/**/displa\\79:none">x</i>', 'a'],
  visibility: ['<p style="visibility:hidden">x<b style="visibility:visible">a</b></p>', 'a'],
  'style sheets, which are not read': ['<style>p{display:none}</style><p>a', 'a'],
  'lone surrogates': ['\ud800 <b style="text-transform:uppercase">a\udc00</b>', '\ud800 A\udc00'],
};

for (const [name, [markup, text]] of Object.entries(CASES))
  test(`renderedText: ${name}`, () => assert.equal(renderedText(page(markup)), text));

test('any node can be the root', () => {
  const document = parseHTML('<!doctype html><title> t </title><p id=i>a <b> b  c </b>d<!--x-->');
  const [p, b] = document.querySelectorAll('p, b');
  assert.equal(renderedText(document), 'a b c d');
  assert.equal(renderedText(b), 'b c ');
  assert.equal(renderedText(b.firstChild), 'b c ');
  assert.equal(renderedText(b.cloneNode(true)), 'b c');
  assert.equal(renderedText(document.createTextNode(' a  b ')), 'a b');
  assert.equal(renderedText(parseFragment(' a <p>b')), 'a\n\nb');
  for (const node of [document.doctype, p.lastChild, p.getAttributeNode('id')])
    assert.equal(renderedText(node), '');
  for (const value of [null, '<p>', {}]) assert.throws(() => renderedText(value), TypeError);
});

test('a root that is not rendered gives its text content', () => {
  const document = page('<div hidden><p> a  b </p></div><template><p>c<p>d</template>');
  assert.equal(renderedText(document.querySelector('p')), ' a  b ');
  assert.equal(renderedText(document.querySelector('template')), '');
  assert.equal(renderedText(document.querySelector('template').content), 'c\n\nd');
});

test('scripting hides fallback content', () => {
  const markup = '<body>a<noscript><p>b</p></noscript><canvas>c</canvas>';
  assert.equal(renderedText(parseHTML(markup)), 'a\n\nb\n\nc');
  assert.equal(renderedText(parseHTML(markup, { scripting: true })), 'a');
});

test('in XML, only known namespaces have styles', () => {
  const body = '<p>a </p> <p hidden=""><![CDATA[ b]]></p><script>c</script>';
  assert.equal(renderedText(parseXML(`<div>${body}</div>`)), 'a bc');
  assert.equal(renderedText(parseXML(`<div xmlns="${XHTML}">${body}</div>`)), 'a');
  assert.equal(renderedText(parseXML(`<r xmlns:h="${XHTML}">a<h:br/>b</r>`)), 'a\nb');
});

test('a shadow host gives the children that its slots show', () => {
  const host = page('<div>a <b slot=none>x</b><i slot=hidden>x</i>b</div>').body.firstChild;
  const root = host.attachShadow({ mode: 'open' });
  root.innerHTML = '<p>c</p><slot>x</slot><slot name=e>d</slot><p hidden><slot name=hidden>';
  assert.equal(renderedText(host), 'a b');
  assert.equal(renderedText(root), 'c\n\nd');
});

test('deep and wide trees are read whole, and element by element', () => {
  const document = page();
  let nested = document.createTextNode('a');
  for (let depth = 0; depth < 100_000; depth++) {
    const parent = document.createElement(depth % 2 ? 'slot' : 'div');
    parent.append(nested);
    nested = parent;
  }
  assert.equal(renderedText(nested), 'a');
  const spans = page(`a${'<span> </span>'.repeat(100_000)}b`).querySelectorAll('span');
  assert.equal(Array.from(spans, renderedText).join(''), ' ');
});
