import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseHTML } from 'fleetdom';
import {
  assertSound,
  page,
  scheduleCollection,
  seeded,
  SVG,
  texts,
  throwsDOM,
} from '../support/index.mjs';

test('selectors are scoped to descendants but match in the whole tree', () => {
  const { body } = page('<div><p>a<b>b</b></p></div><b>c</b>');
  const p = body.querySelector('p');
  assert.deepEqual(texts(p.querySelectorAll('div b, p')), ['b']);
  assert.deepEqual(texts(body.querySelectorAll(':scope > b')), ['c']);
  assert.deepEqual([p.matches('div > :has(b)'), p.matches(':hover')], [true, false]);
  assert.equal(p.firstElementChild.closest(':not(b, p)'), p.parentNode);
});

test('an invalid selector is a SyntaxError that quotes it', () => {
  const { body } = page();
  for (const selector of ['', 'p >', '#1', ':contains(x)', 'a|b']) {
    for (const member of ['querySelector', 'querySelectorAll', 'matches', 'closest']) {
      throwsDOM('SyntaxError', () => body[member](selector));
    }
  }
  assert.throws(() => body.matches('p::'), /'p::' is not a valid selector/);
});

test('quirks mode ignores the case of classes and IDs in selectors', () => {
  const count = (document) => [
    document.querySelectorAll('.a#b').length,
    document.getElementsByClassName('a').length,
  ];
  assert.deepEqual(count(parseHTML('<p class=A id=B>')), [1, 1]);
  assert.deepEqual(count(page('<p class=A id=B>')), [0, 0]);
});

test('a static list stays as it was, however long', () => {
  const { body } = page('<i></i>'.repeat(5000));
  const list = body.querySelectorAll('i');
  const last = body.lastChild;
  body.replaceChildren();
  assert.deepEqual(
    [list.length, list[4999] === last, list.item(5000), list[5000]],
    [5000, true, null, undefined],
  );
});

test('collections are live, indexed and named', () => {
  const document = page('<p id=a name=n class="x y"></p><svg><clipPath class=x></clipPath></svg>');
  const { children } = document.body;
  assert.ok(children.a === children[0] && children.namedItem('n') === children[0]);
  assert.deepEqual(
    [Object.keys(children), 2 in children, 'a' in children],
    [['0', '1'], false, true],
  );
  assert.throws(() => (children[0] = null), TypeError);
  const lists = [
    document.getElementsByTagName('P'),
    document.getElementsByTagName('clipPath'),
    document.getElementsByTagName('clippath'),
    document.getElementsByTagNameNS(SVG, '*'),
    document.getElementsByClassName('y x'),
    document.getElementsByClassName(' '),
    document.getElementsByName('n'),
  ];
  assert.deepEqual(
    lists.map((list) => list.length),
    [1, 1, 0, 2, 1, 0, 1],
  );
  document.body.insertAdjacentHTML('beforeend', '<p name=n>');
  document.querySelector('clipPath').classList.add('y');
  assert.deepEqual(
    lists.map((list) => list.length),
    [2, 1, 0, 2, 2, 0, 2],
  );
});

test('large collections and IDs follow random edits', () => {
  const random = seeded(6);
  const document = page('<div class=k><i id=a></i>t</div><i id=b></i>'.repeat(60));
  const { body } = document;
  const lists = [
    [body.children, ':scope > *'],
    [body.getElementsByTagName('i'), 'i'],
    [body.getElementsByClassName('k'), '.k'],
  ];
  const ids = ['a', 'b', 'c', 'd'];
  const held = [...body.querySelectorAll('*')];
  const edits = [
    (element) => element.remove(),
    (element) => body.append(element),
    (element) => body.prepend(element),
    (element, other) => element.contains(other) || other.before(element),
    (element, other) => element.contains(other) || other.append(element),
    (element) => element.classList.toggle('k'),
    (element) => (element.id = random.pick(ids)),
    (element) => (element.innerHTML = `<i class=k id=${random.pick(ids)}></i><b></b>`),
    (element) => random(40) === 0 && scheduleCollection(element),
  ];
  for (let step = 0; step < 4000; step++) {
    random.pick(edits)(random.pick(held), random.pick(held));
    const [list, selector] = random.pick(lists);
    const expected = body.querySelectorAll(selector);
    assert.ok(
      list.length === expected.length && [...expected].every((element, at) => list[at] === element),
      `step ${step}`,
    );
    const id = random.pick(ids);
    assert.ok(document.getElementById(id) === document.querySelector(`[id=${id}]`), `step ${step}`);
  }
  assertSound(document, ...held);
});
