import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { createWindow, CSSStyleDeclaration, LimitError, parseHTML, renderedText } from 'fleetdom';
import { randomPage, READ } from '../support/cascade-soup.mjs';
import { page, scheduleCollection, seeded, storeOf, throwsDOM } from '../support/index.mjs';

const { getComputedStyle } = createWindow();
const [RED, GREEN, BLACK] = ['rgb(255, 0, 0)', 'rgb(0, 128, 0)', 'rgb(0, 0, 0)'];

/** The computed style of the first `<p>`. */
const styleOf = (sheet, body = '<p>') =>
  getComputedStyle(page(`<style>${sheet}</style>${body}`).querySelector('p'));

test('a computed style is a read-only CSSStyleDeclaration that enumerates', () => {
  const style = styleOf('p { color: red !important; --a: b }');
  assert.ok(style instanceof CSSStyleDeclaration);
  assert.deepEqual(
    [style.cssText, style.parentRule, style.getPropertyPriority('color')],
    ['', null, ''],
  );
  const names = [...style];
  assert.deepEqual([names.length, names[0], names.at(-1)], [style.length, 'accent-color', '--a']);
  assert.deepEqual(
    names.filter((name) => style.getPropertyValue(name) === ''),
    [],
  );
  assert.deepEqual(
    [style['margin-top'], style.cssFloat, style.getPropertyValue('unknown')],
    ['16px', 'none', ''],
  );
  for (const change of [
    () => (style.color = 'blue'),
    () => (style.cssText = ''),
    () => style.setProperty('color', 'blue'),
    () => style.removeProperty('color'),
  ])
    throwsDOM('NoModificationAllowedError', change);
});

test('getComputedStyle wants an element', () => {
  for (const values of [[], [null], [{}], [page()]])
    assert.throws(() => getComputedStyle(...values), TypeError);
});

test('an element outside the flat tree has an empty style', () => {
  const document = page('<template><p></p></template><div><p></p></div>');
  const host = document.querySelector('div');
  host.attachShadow({ mode: 'open' });
  const detached = document.createElement('p');
  const styles = [detached, host.firstChild, document.body.firstChild.content.firstChild].map(
    (it) => getComputedStyle(it),
  );
  for (const style of styles) assert.deepEqual([style.length, style.display], [0, '']);
  document.body.append(detached);
  assert.equal(styles[0].display, 'block');
});

test('the second argument names a pseudo-element', () => {
  const p = page(
    '<style>p::before { content: "a" } ::marker { content: "b" }</style><p>',
  ).querySelector('p');
  const contents = {
    '::before': '"a"',
    ':BEFORE': '"a"',
    before: '"a"',
    '::after': 'none',
    '::marker': '"b"',
    marker: 'normal',
    '': 'normal',
    ':marker': '',
    '::unknown': '',
    '::before, ::after': '',
    ':hover': '',
  };
  for (const [name, content] of Object.entries(contents))
    assert.equal(getComputedStyle(p, name).content, content, name);
  assert.equal(getComputedStyle(p, null).content, 'normal');
});

test('a style follows every change that a selector can see', () => {
  const changes = {
    '.a': ({ p }) => p.classList.add('a'),
    'i + p': ({ p, document }) => p.before(document.createElement('i')),
    'p:empty': ({ p }) => (p.firstChild.data = ''),
    ':checked + p': ({ box }) => (box.checked = true),
    ':indeterminate + p': ({ box }) => (box.indeterminate = true),
    ':invalid + p': ({ box }) => box.setCustomValidity('a'),
    ':focus + p': ({ box }) => box.focus(),
    'body:has(:not(:placeholder-shown)[placeholder]) p': ({ field }) => (field.value = 'a'),
    edited: ({ style }) => (style.firstChild.data = 'p { color: red }'),
    inserted: ({ style }) => style.sheet.insertRule('p { color: red }'),
    selector: ({ style }) => (style.sheet.cssRules[0].selectorText = 'p'),
    inherited: ({ document }) => (document.body.style.color = 'red'),
    adopted({ document, CSSStyleSheet }) {
      document.adoptedStyleSheets.push(new CSSStyleSheet());
      document.adoptedStyleSheets[0].replaceSync('p { color: red }');
    },
  };
  for (const [selector, change] of Object.entries(changes)) {
    const { document, CSSStyleSheet } = createWindow(
      page(
        `<style>${selector} { color: red }</style><input placeholder=a><input type=checkbox><p>a</p>`,
      ),
    );
    const [style, field, box, p] = document.body.children;
    const computed = getComputedStyle(p);
    assert.equal(computed.color, BLACK, selector);
    change({ document, style, field, box, p, CSSStyleSheet });
    assert.equal(computed.color, RED, selector);
  }
});

test('a style follows slot assignment, garbage collection and adoption', () => {
  const document = page('<div><p></p></div>');
  const p = document.querySelector('p');
  const style = getComputedStyle(p);
  assert.equal(style.color, BLACK);
  const root = p.parentNode.attachShadow({ mode: 'closed', slotAssignment: 'manual' });
  assert.equal(style.color, '');
  root.innerHTML = '<style>::slotted(p) { color: red }</style><slot></slot>';
  assert.equal(style.color, '');
  root.lastChild.assign(p);
  assert.equal(style.color, RED);
  const store = storeOf(p);
  scheduleCollection(p);
  document.body.prepend(document.createElement('i'));
  assert.notEqual(storeOf(p), store);
  assert.equal(style.color, RED);
  page('<style>p { color: green }</style>').body.append(p);
  assert.equal(style.color, GREEN);
});

test('the list of style elements follows edits in place', () => {
  const document = page(`<style>p { color: red }</style>${'<p></p>'.repeat(2000)}`);
  const append = () =>
    getComputedStyle(document.body.appendChild(document.createElement('p'))).color;
  assert.deepEqual([append(), append(), append()], [RED, RED, RED]);
  assert.equal(storeOf(document).watchers.length, 1);
  document.body.insertAdjacentHTML('beforeend', '<div><style>p { color: green }</style></div>');
  assert.equal(append(), GREEN);
  document.querySelector('div').remove();
  assert.equal(append(), RED);
});

test(':host matches in a query made inside the shadow tree', () => {
  const host = page('<div class=a></div>').querySelector('div');
  const root = host.attachShadow({ mode: 'open' });
  root.innerHTML = '<p><i></i></p>';
  const count = (selector) => root.querySelectorAll(selector).length;
  assert.deepEqual(
    [':host > *', ':host(.a) *', ':host(.b) *', 'div *', ':host'].map(count),
    [1, 2, 0, 0, 0],
  );
  assert.deepEqual([root.firstChild.matches(':host p'), host.matches(':host')], [true, false]);
});

test('after random edits, styles are those of a fresh copy', () => {
  const random = seeded(3);
  const read = (document) =>
    Array.from(document.querySelectorAll('*'), (element) =>
      READ.map((name) => getComputedStyle(element).getPropertyValue(name)),
    );
  for (let round = 0; round < 2; round++) {
    const document = parseHTML(
      `<!doctype html>${randomPage(random).replaceAll('shadowrootmode', 'a')}`,
    );
    for (let step = 0; step < 5; step++) {
      read(document);
      const [element, other] = [0, 1].map(() =>
        random.pick([...document.body.querySelectorAll('*')]),
      );
      element.className = random.pick(['a', 'b c', '']);
      if (!other.contains(element)) element.prepend(other);
      assert.deepEqual(read(document), read(document.cloneNode(true)));
    }
  }
});

test("media queries and viewport units use the window's viewport", () => {
  const markup = '<style media="(width < 600px)">p { width: 50vw }</style><p>';
  const widthIn = (options) =>
    getComputedStyle(createWindow(page(markup), options).document.querySelector('p')).width;
  assert.deepEqual(
    [widthIn(), widthIn({ viewport: { width: 400, height: 300 } })],
    ['auto', '200px'],
  );
});

test('a shorthand with var() survives a script that sets one of its longhands', () => {
  const p = page('<p style="--a: 1px; margin: var(--a)">').querySelector('p');
  p.style.marginTop = '2px';
  assert.equal(getComputedStyle(p).margin, '2px 1px 1px');
});

test('@property gives a custom property a type, an initial value and its inheritance', () => {
  const style = styleOf(`
    @property --a { syntax: "<length>"; inherits: true; initial-value: 1px }
    @property --b { syntax: "<color># | none"; inherits: false; initial-value: red }
    body { --a: 2em; --b: blue; font-size: 10px } p { --a: red; font-size: 30px; width: var(--a) }`);
  assert.deepEqual([style.width, style.getPropertyValue('--b')], ['20px', RED]);
});

test('@namespace, and a bare @scope, narrow what a rule matches', () => {
  const document = page(`<style>@namespace s url(http://www.w3.org/2000/svg);
    @namespace x url(http://www.w3.org/1999/xlink); s|a { color: red } [x|href] { color: green }</style>
    <a href=a></a><svg><a/><a xlink:href=a /></svg><div><style>@scope { a { color: green } }</style><a></a></div>`);
  const colors = Array.from(document.querySelectorAll('a'), (a) => getComputedStyle(a).color);
  assert.deepEqual(colors, ['rgb(0, 0, 238)', RED, GREEN, GREEN]);
});

test('custom properties that are cyclic or grow too large are invalid', () => {
  const doubling = Array.from(
    { length: 40 },
    (_, at) => `--d${at + 1}: var(--d${at}) var(--d${at});`,
  ).join('');
  const style = styleOf(
    `p { --a: var(--b, red); --b: var(--a, red); color: var(--a, green); --d0: x; ${doubling} }`,
  );
  assert.deepEqual(
    [style.color, style.getPropertyValue('--d2'), style.getPropertyValue('--d40')],
    [GREEN, 'x x x x', ''],
  );
});

test('long chains of references, fallbacks and brackets do not overflow the stack', () => {
  const count = 8000;
  const chain = Array.from({ length: count }, (_, at) => `--a${at}: var(--a${at + 1});`).join('');
  assert.equal(styleOf(`p { ${chain} --a${count}: red; color: var(--a0) }`).color, RED);
  const inline = (style) => styleOf('', `<p style="${style}">`);
  assert.equal(inline(`color: ${'var(--a, '.repeat(count)}red`).color, RED);
  const nested = `${'calc('.repeat(count)}1px${')'.repeat(count)}`;
  const style = inline(
    `font-size: ${nested}; line-height: ${nested}; width: ${nested}; margin: 1em 1lh`,
  );
  assert.deepEqual([style.width, style.marginTop], [nested, '16px']);
});

test('a very deep tree does not overflow the stack', () => {
  const document = page(
    '<style>body { --a: red } x-y { display: contents; color: var(--a); font-size: 1em; width: inherit }</style>',
  );
  let top = document.createElement('x-y');
  const leaf = top;
  for (let depth = 0; depth < 8000; depth++) {
    const parent = document.createElement('x-y');
    parent.append(top);
    top = parent;
  }
  document.body.append(top);
  const { color, fontSize, width, display } = getComputedStyle(leaf);
  assert.deepEqual([color, fontSize, width, display], [RED, '16px', 'auto', 'contents']);
  assert.equal(
    leaf.appendChild(document.createElement('p')).checkVisibility({ opacityProperty: true }),
    true,
  );
});

test('selectors that multiply are held to the step limit', () => {
  const sheet = `* { ${':is(&, &):not(:not(&):not(&)), & {'.repeat(40)} color: red`;
  const { body } = parseHTML(`<style>${sheet}</style>`, { limits: { maxStepsPerNode: 1 } });
  assert.throws(() => getComputedStyle(body).color, LimitError);
});

test('styles stay right when the engine has grown large and is replaced', () => {
  const kept = styleOf('p { color: green }');
  assert.equal(kept.color, GREEN);
  const padding = `/*${' '.repeat(1 << 20)}*/`;
  for (let round = 0; round < 6; round++)
    assert.equal(styleOf(`p { order: ${round} } ${padding}`).order, `${round}`);
  assert.deepEqual([kept.color, kept.display], [GREEN, 'block']);
});

test("an ancestor's style can change without end in flat memory", () => {
  const script = `
    const { createWindow, parseHTML } = require('fleetdom');
    const { document, getComputedStyle } = createWindow(parseHTML('<div>'.repeat(100) + '<p>'));
    const style = getComputedStyle(document.querySelector('p'));
    const heapAfter = (from, to) => {
      for (let order = from; order < to; order++) {
        document.body.setAttribute('style', '--order:' + order);
        if (style.getPropertyValue('--order') !== String(order)) throw new Error('stale');
      }
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(0, 1);
    console.log(heapAfter(1, 250) - before);`;
  const cwd = new URL('../..', import.meta.url);
  assert.ok(+execFileSync(process.execPath, ['--expose-gc', '-e', script], { cwd }) < 10e6);
});

test('an automatic minimum size is 0, but for a flex or grid item', () => {
  const minimumOf = (sheet) => styleOf(sheet, '<div><p>').minWidth;
  for (const sheet of [
    'div { display: flex }',
    'body { display: inline-grid } div { display: contents }',
  ])
    assert.equal(minimumOf(sheet), 'auto', sheet);
  for (const sheet of [
    '',
    'div { display: flex } p { display: contents }',
    'div { display: flex } body { display: none }',
  ])
    assert.equal(minimumOf(sheet), '0px', sheet);
});

test('no value that parses makes reading a property throw', () => {
  const random = seeded(9);
  const words =
    `0 1 -2.5 1e40 50% 1em 3lh 2vi 1turn red currentcolor none auto inherit , / ( ) ) ) "a" a r in srgb from
    calc( min( round( sin( infinity + * var(--a var(--b, env( attr( type( rgb( color( color-mix( light-dark( url(a)
    rotate3d( matrix( blur( drop-shadow( left`.split(/\s+/);
  const names =
    `--a --b color font-size font line-height width transform filter box-shadow background
    background-position border content opacity font-weight transform-origin grid mask all`.split(
      /\s+/,
    );
  const { body } = page();
  const style = getComputedStyle(body);
  const declaration = () =>
    `${random.pick(names)}: ${Array.from({ length: 1 + random(6) }, () => random.pick(words)).join(' ')}`;
  for (let round = 0; round < 1500; round++) {
    body.setAttribute('style', declaration());
    if (body.style.length === 0) continue;
    for (const name of names)
      assert.doesNotMatch(
        style.getPropertyValue(name),
        /NaN|undefined/,
        body.getAttribute('style'),
      );
  }
});

test('an attribute gives its own property a valid value or none, whatever it holds', () => {
  const random = seeded(2);
  const pieces = [
    '1',
    '0',
    '9999999999',
    '.',
    '%',
    '#',
    '+',
    '-',
    'f',
    'é',
    '🌊',
    '\ud800',
    '\0',
    ' ',
    ',',
    '"',
    ')',
    'rotate(',
    'red',
    ';display:none;',
  ];
  const { body } = page('<font></font><table><td></table><img><svg><path/></svg>');
  const elements = body.querySelectorAll('font, table, td, img, path');
  const attributes =
    'color face size bgcolor background border cellpadding width height hspace fill d transform'.split(
      ' ',
    );
  for (let round = 0; round < 600; round++) {
    const element = random.pick(elements);
    const value = Array.from({ length: random(6) }, () => random.pick(pieces)).join('');
    element.setAttribute(random.pick(attributes), value);
    const { display, color, width, transform } = getComputedStyle(element);
    assert.notEqual(display, 'none', value);
    assert.match(
      `${color} ${width} ${transform}`,
      /^rgb\([\d, ]+\) (?:auto|[\d.e+]+(?:px|%)) (?:none|matrix.*)$/,
      value,
    );
  }
});

test('checkVisibility tells whether an element would have a box', () => {
  const { body } = page(`<style>.gone { display: none }</style><i></i><b class=gone><i></i></b>
    <b style="display: contents"><i></i></b><b style="opacity: 0"><i></i></b><b style="visibility: hidden"><i></i></b>
    <details><summary><i></i></summary><i></i></details><p hidden=until-found><i></i></p><video><i></i></video>`);
  const check = (selector, options) =>
    Array.from(body.querySelectorAll(selector), (it) => +it.checkVisibility(options)).join('');
  assert.equal(check('i'), '101111000');
  assert.equal(check('i', { opacityProperty: true }), '101011000');
  assert.equal(check('i', { visibilityProperty: true }), '101101000');
  assert.equal(check('b'), '0011');
  assert.equal(body.cloneNode().checkVisibility(), false);
});

test('renderedText applies style sheets only when asked', () => {
  const { body } = page(
    '<style>body { --d: none } b { display: var(--d) } i { display: block }</style>a<b>b</b><i>c</i>',
  );
  assert.equal(renderedText(body), 'abc');
  assert.equal(renderedText(body, { styleSheets: true }), 'a\nc');
  assert.deepEqual([body, body].map(renderedText), ['abc', 'abc']);
  assert.equal(renderedText(body.cloneNode(true), { styleSheets: true }), 'abc');
  body.firstChild.sheet.deleteRule(0);
  assert.equal(renderedText(body, { styleSheets: true }), 'ab\nc');
});
