import assert from 'node:assert/strict';
import { test } from 'node:test';
import { page, throwsDOM } from '../support/index.mjs';

const elementOf = (html) => page(html).body.firstChild;

test('names are lower-cased on HTML elements only', () => {
  const [p, svg] = page('<p TITLE=a></p><svg viewbox=b>').body.children;
  p.setAttribute('Lang', 'en');
  assert.deepEqual([p.getAttribute('Title'), p.getAttributeNames()], ['a', ['title', 'lang']]);
  assert.deepEqual([svg.getAttribute('viewBox'), svg.getAttribute('viewbox')], ['b', null]);
  assert.deepEqual(
    [p.toggleAttribute('HIDDEN'), p.toggleAttribute('title'), p.toggleAttribute('lang', true)],
    [true, false, true],
  );
  assert.equal(p.outerHTML, '<p lang="en" hidden=""></p>');
  throwsDOM('InvalidCharacterError', () => p.setAttribute('a=b', ''));
  assert.throws(() => p.getAttribute(), TypeError);
});

test('namespaced attributes keep their first prefix', () => {
  const p = elementOf('<p>');
  p.setAttributeNS('urn:a', 'x:k', '1');
  p.setAttributeNS('urn:a', 'y:k', '2');
  p.setAttributeNS('', 'k', '3');
  assert.equal(p.outerHTML, '<p x:k="2" k="3"></p>');
  assert.deepEqual(
    [p.getAttributeNS('urn:a', 'k'), p.getAttribute('x:k'), p.getAttributeNS(null, 'k')],
    ['2', '2', '3'],
  );
  p.removeAttributeNS('urn:a', 'k');
  assert.deepEqual([p.hasAttributeNS('urn:a', 'k'), p.hasAttribute('k')], [false, true]);
});

test('an Attr is live while attached and keeps its value afterwards', () => {
  const [p, q] = page('<p a=1 b=2></p><q a=9></q>').body.children;
  const attr = p.getAttributeNode('a');
  assert.equal(p.attributes.a, attr);
  p.setAttribute('a', '3');
  assert.equal(attr.value, '3');
  attr.textContent = '4';
  throwsDOM('InUseAttributeError', () => q.setAttributeNode(attr));
  throwsDOM('NotFoundError', () => q.removeAttributeNode(attr));
  p.removeAttribute('a');
  assert.deepEqual(
    [attr.value, attr.ownerElement, attr.nodeName, attr.parentNode],
    ['4', null, 'a', null],
  );
  assert.equal(q.attributes.setNamedItem(attr).value, '9');
  assert.deepEqual([q.outerHTML, attr.ownerElement], ['<q a="4"></q>', q]);
  assert.deepEqual(Object.getOwnPropertyNames(p.attributes), ['0', 'b']);
  throwsDOM('NotFoundError', () => p.attributes.removeNamedItem('a'));
});

test('classList is a live ordered set', () => {
  const p = elementOf('<p class=" a b  a">');
  const list = p.classList;
  assert.deepEqual([[...list], list.value, list[2]], [['a', 'b'], ' a b  a', undefined]);
  list.add('c', 'a');
  assert.deepEqual(
    [list.replace('a', 'c'), list.toggle('b'), list.toggle('d', true)],
    [true, false, true],
  );
  assert.equal(p.className, 'c d');
  p.classList = 'e';
  assert.ok(p.classList === list && list.contains('e'));
  throwsDOM('SyntaxError', () => list.add(''));
  throwsDOM('InvalidCharacterError', () => list.remove('a b'));
  const bare = elementOf('<p>');
  bare.classList.remove('x');
  assert.equal(bare.hasAttributes(), false);
});

test('dataset maps names both ways', () => {
  const p = elementOf('<p data-tide-level=3 data-to-string=s data--x=y>');
  assert.deepEqual({ ...p.dataset }, { tideLevel: '3', toString: 's', X: 'y' });
  p.dataset.newOne = 1;
  delete p.dataset.toString;
  delete p.dataset.X;
  assert.equal(p.outerHTML, '<p data-tide-level="3" data-new-one="1"></p>');
  assert.deepEqual(['newOne' in p.dataset, p.dataset['tide-level']], [true, undefined]);
  throwsDOM('SyntaxError', () => (p.dataset['a-b'] = ''));
});
