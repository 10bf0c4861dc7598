import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createWindow, parseHTML, parseXML } from 'fleetdom';
import { page, scheduleCollection, SVG, throwsDOM, withinReads, XHTML } from '../support/index.mjs';

const textsOf = ({ cssRules }) => Array.from(cssRules, ({ cssText }) => cssText);
const sheetOf = (text) => page(`<style>${text}</style>`).styleSheets[0];
const ruleOf = (text) => sheetOf(text).cssRules[0];

test('only a connected style element of HTML or SVG, with a CSS type, has a sheet', () => {
  const document =
    page(`<style>a{}</style><style type=TEXT/CSS>b{}</style><style type=text/less></style>
    <svg><style>c{}</style></svg><math><style></style></math><template><style></style></template>
    <link rel=stylesheet href=a.css>`);
  assert.deepEqual([...document.styleSheets].flatMap(textsOf), ['a { }', 'b { }', 'c { }']);
  assert.equal(document.querySelector('svg style').sheet, document.styleSheets[2]);
  assert.equal(document.querySelector('[type="text/less"]').sheet, null);
  assert.equal(document.querySelector('template').content.firstChild.sheet, null);
  assert.equal(document.querySelector('link').sheet, null);
  assert.equal(document.createElementNS(SVG, 'style').sheet, null);
  assert.equal(document.styleSheets.item(3), null);
});

test('selectors keep their case in an XML document', () => {
  const document = parseXML(`<style xmlns="${XHTML}"><![CDATA[A[B]>c{}]]></style>`);
  assert.deepEqual(textsOf(document.styleSheets[0]), ['A[B] > c { }']);
});

test('a shadow root has its own list, and loses its sheets with its host', () => {
  const document = page('<main><div></div></main>');
  const root = document.querySelector('div').attachShadow({ mode: 'closed' });
  const list = root.styleSheets;
  root.innerHTML = '<style title=a>a{}</style>';
  const [sheet] = list;
  assert.deepEqual([list.length, document.styleSheets.length, sheet.title], [1, 0, null]);
  const main = document.querySelector('main');
  main.remove();
  assert.deepEqual([list.length, sheet.ownerNode, root.firstChild.sheet], [0, null, null]);
  page().body.append(main);
  assert.equal(list.length, 1);
  assert.notEqual(list[0], sheet);
});

test('a sheet outlives edits elsewhere and the compaction of its document', () => {
  const document = page('<style></style><p>');
  const { sheet } = document.querySelector('style');
  sheet.insertRule('a{}');
  scheduleCollection(document);
  document.querySelector('p').replaceWith('text');
  sheet.ownerNode.media = 'PRINT';
  assert.equal(document.styleSheets[0], sheet);
  assert.deepEqual([textsOf(sheet), sheet.media.mediaText], [['a { }'], 'print']);
});

test('rules and declarations know their parents until they are deleted', () => {
  const sheet = sheetOf('@media print { a { top: 0 } }');
  const [group] = sheet.cssRules;
  const [rule] = group.cssRules;
  assert.equal(rule.style.parentRule, rule);
  assert.equal(rule.parentRule, group);
  assert.equal(rule.parentStyleSheet, sheet);
  sheet.deleteRule(0);
  assert.deepEqual([group.parentStyleSheet, rule.parentStyleSheet], [null, null]);
  rule.style = 'left: 0';
  assert.equal(group.cssText, '@media print {\n  a { left: 0px; }\n}');
});

test('layer statements, imports and namespaces keep their order', () => {
  const sheet = sheetOf('@layer a;');
  sheet.insertRule('@import "b"', 1);
  sheet.insertRule('@namespace x "c"', 2);
  sheet.insertRule('@layer d;', 0);
  throwsDOM('HierarchyRequestError', () => sheet.insertRule('@import "e"', 0));
  throwsDOM('HierarchyRequestError', () => sheet.insertRule('@import "e"', 4));
  throwsDOM('HierarchyRequestError', () => sheet.insertRule('@layer e;', 3));
  throwsDOM('HierarchyRequestError', () => sheet.insertRule('e{}', 3));
  throwsDOM('SyntaxError', () => sheet.insertRule('y|e{}', 4));
  sheet.insertRule('x|e{}', 4);
  throwsDOM('InvalidStateError', () => sheet.deleteRule(3));
  throwsDOM('InvalidStateError', () => sheet.insertRule('@namespace "f"', 4));
  for (const index of [4, 3, 2]) sheet.deleteRule(index);
  sheet.insertRule('g{}');
  assert.deepEqual(textsOf(sheet), ['g { }', '@layer d;', '@layer a;']);
});

test('keyframes, font faces, counter styles and feature values can be edited', () => {
  const keyframes = ruleOf('@keyframes a { from { top: 0 } }');
  keyframes.name = 'none';
  keyframes.appendRule('TO { top: 1px }');
  keyframes.deleteRule('0%');
  keyframes.findRule('to').keyText = '50%,to';
  throwsDOM('SyntaxError', () => (keyframes[0].keyText = '101%'));
  assert.equal(keyframes.cssText, '@keyframes "none" { \n  50%, 100% { top: 1px; }\n}');

  const face = ruleOf('@font-face { font-variant: small-caps }');
  Object.assign(face.style, { src: 'url(a)', unicodeRange: 'u+4?', color: 'red', fontVariant: '' });
  assert.equal(face.cssText, '@font-face { src: url("a"); unicode-range: U+40-4F; }');

  const counter = ruleOf('@counter-style a { system: numeric; symbols: a b }');
  Object.assign(counter, { symbols: 'c', system: 'cyclic', name: 'none', pad: 'x 1' });
  assert.equal(counter.cssText, '@counter-style a { system: numeric; symbols: a b; pad: 1 x; }');

  const values = ruleOf('@font-feature-values a { @swash { b: 1; c: 1 2 } }');
  values.styleset.set('d', [2, 3]);
  values.fontFamily = 'e f';
  assert.equal(
    values.cssText,
    '@font-feature-values "e f" { @swash { b: 1; } @styleset { d: 2 3; } }',
  );
});

test('a constructed sheet is replaced whole, and has no imports', async () => {
  const { CSSStyleSheet, StyleSheet, CSSRule } = createWindow();
  const sheet = new CSSStyleSheet({ media: 'PRINT', disabled: true });
  const { cssRules } = sheet;
  assert.equal(await sheet.replace('@import "a"; b{}'), sheet);
  const [old] = cssRules;
  sheet.replaceSync('c{} d{}');
  assert.deepEqual([old.cssText, old.parentStyleSheet, cssRules.length], ['b { }', null, 2]);
  assert.deepEqual([`${sheet.media}`, sheet.disabled, sheet.ownerNode], ['print', true, null]);
  throwsDOM('SyntaxError', () => sheet.insertRule('@import "a"'));
  await assert.rejects(sheetOf('').replace(''), { name: 'NotAllowedError' });
  for (const Interface of [StyleSheet, CSSRule]) assert.throws(() => new Interface(), TypeError);
});

test('adoptedStyleSheets is an array that checks what it is given', () => {
  const { CSSStyleSheet, document } = createWindow();
  const [a, b] = [new CSSStyleSheet(), new CSSStyleSheet()];
  const adopted = document.adoptedStyleSheets;
  document.adoptedStyleSheets = new Set([a]);
  assert.ok(Array.isArray(adopted) && adopted === document.adoptedStyleSheets);
  assert.equal(adopted.push(b, a), 3);
  assert.equal(adopted.shift(), a);
  for (const value of [null, {}, Object.create(a), ruleOf('a{}')])
    assert.throws(() => adopted.push(value), TypeError);
  throwsDOM('NotAllowedError', () => adopted.push(sheetOf('')));
  assert.throws(() => (adopted[3] = a), TypeError);
  assert.throws(() => (adopted.length = 3), TypeError);
  assert.throws(() => delete adopted[0], TypeError);
  assert.ok(adopted.length === 2 && adopted[0] === b && adopted[1] === a);
  throwsDOM('NotAllowedError', () => parseHTML('').adoptedStyleSheets.push(a));
});

test('a shadow root keeps its adopted sheets in a template, but not in another document', () => {
  const { CSSStyleSheet, document } = createWindow();
  const root = document.createElement('div').attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [new CSSStyleSheet()];
  document.createElement('template').content.append(root.host);
  assert.equal(root.adoptedStyleSheets.length, 1);
  createWindow().document.body.append(root.host);
  assert.equal(root.adoptedStyleSheets.length, 0);
});

test('a media query list answers for its window, and takes listeners in three ways', () => {
  const { matchMedia, MediaQueryListEvent } = createWindow(undefined, { viewport: { width: 600 } });
  const list = matchMedia('(max-width:600px)');
  assert.deepEqual([list.media, list.matches], ['(max-width: 600px)', true]);
  assert.equal(createWindow().matchMedia(list.media).matches, false);
  const heard = [];
  const listener = ({ media }) => heard.push(media);
  list.addListener(listener);
  list.addEventListener('change', listener);
  list.onchange = ({ matches }) => heard.push(matches);
  list.dispatchEvent(new MediaQueryListEvent('change', { media: 'a', matches: true }));
  list.removeListener(listener);
  list.dispatchEvent(new MediaQueryListEvent('change'));
  assert.deepEqual(heard, ['a', true, false]);
});

test('many sheets and many rules take a linear number of reads', () => {
  const count = 2000;
  const document = page('<style></style><p></p>'.repeat(count));
  const paragraphs = [...document.querySelectorAll('p')];
  const { styleSheets } = document;
  withinReads(document, count * 200, () => {
    for (let index = 0; index < styleSheets.length; index++) styleSheets[index].insertRule('a{}');
    const [sheet] = styleSheets;
    for (const paragraph of paragraphs) {
      paragraph.remove();
      sheet.ownerNode.sheet.insertRule('b{}', sheet.cssRules.length);
    }
  });
  assert.equal(styleSheets[0].cssRules.length, count + 1);
});

test('rules nest 64 deep at most, whether parsed or inserted', () => {
  const sheet = sheetOf(`${'a{'.repeat(50_000)}${'}'.repeat(50_000)} b{}`);
  let [rule, depth] = [sheet.cssRules[0], 1];
  for (; rule.cssRules.length > 0; depth++) rule = rule.cssRules[0];
  assert.deepEqual([depth, sheet.cssRules[1].cssText], [64, 'b { }']);
  throwsDOM('SyntaxError', () => rule.insertRule('c{}'));
});

test('the cascade reads a sheet as it stands after each edit', () => {
  const { document, getComputedStyle } = createWindow(page('<style>@namespace x "y";</style><p>'));
  const { sheet } = document.querySelector('style');
  const style = getComputedStyle(document.querySelector('p'));
  for (let index = 1; index <= 150; index++) sheet.insertRule(`p { top: ${index}px }`, index);
  sheet.insertRule('p, x|p { left: 1px }', 151);
  assert.deepEqual([style.top, style.left], ['150px', '1px']);
  sheet.cssRules[10].style.setProperty('top', '0', 'important');
  assert.equal(style.top, '0px');
  sheet.cssRules[10].selectorText = 'a';
  assert.equal(style.top, '150px');

  // What one rule leaves open must not swallow the next.
  sheet.insertRule('p { right: 2px; --open: "a', 150);
  assert.deepEqual([style.right, style.top], ['2px', '150px']);

  // `cssText` has no value for the three sides that still come from the shorthand.
  sheet.insertRule('p { --gap: 3px; padding: var(--gap) }', 1);
  sheet.cssRules[1].style.paddingTop = '4px';
  assert.deepEqual([style.paddingTop, style.paddingLeft], ['4px', '3px']);
  sheet.media = 'print';
  assert.equal(style.top, 'auto');
});
