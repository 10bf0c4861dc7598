import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseHTML } from 'fleetdom';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded } from '../support/index.mjs';
import { loadPages } from '../support/pages.mjs';
import { sheetSoup } from '../support/sheet-soup.mjs';

function linesOf(name) {
  const text = readFileSync(new URL(`../support/${name}`, import.meta.url), 'utf8');
  return text.trimEnd().split('\n');
}

/** Each rule of each sheet, with all its attributes. */
function readSheets(dom, sheets) {
  const attributes = `type cssText selectorText conditionText keyText name nameList href layerName
    supportsText prefix namespaceURI start end containerName containerQuery syntax inherits
    initialValue system symbols additiveSymbols negative suffix range pad speakAs fallback fontFamily
    basePalette overrideColors navigation types returnType`.split(/\s+/);
  const describe = (rule) => ({
    interface: rule.constructor.name,
    ...Object.fromEntries(attributes.map((name) => [name, rule[name]])),
    media: rule.media && [...rule.media],
    style: rule.style?.cssText,
    parameters: rule.getParameters?.(),
    rules: rule.cssRules && [...rule.cssRules].map(describe),
  });
  const heads = ['<!doctype html>', ''].map(
    (html) => new dom.DOMParser().parseFromString(html, 'text/html').head,
  );
  return sheets.map(([text, hasQuirks]) => {
    const head = heads[+hasQuirks];
    head.innerHTML = '<style></style>';
    head.firstChild.textContent = text;
    return [...head.firstChild.sheet.cssRules].map(describe);
  });
}

browserTest('every kind of rule, valid or not, reads as in Chromium', async () => {
  const sheets = linesOf('sheets.txt').map((text) => [text, false]);
  const [ours, theirs] = await inBoth(readSheets, sheets);
  sheets.forEach(([text], at) => assert.deepEqual([text, ours[at]], [text, theirs[at]]));
});

browserTest('every style element of the real pages reads as in Chromium', async (t) => {
  const sheets = new Map();
  for (const { html } of loadPages()) {
    const document = parseHTML(html);
    for (const { textContent } of document.querySelectorAll('style')) {
      const sheet = [textContent, document.compatMode === 'BackCompat'];
      sheets.set(`${sheet}`, sheet);
    }
  }
  const [ours, theirs] = (await inBoth(readSheets, [...sheets.values()])).map((all) => all.flat());
  t.diagnostic(`${sheets.size} distinct sheets, ${theirs.length} top-level rules`);
  assert.ok(theirs.length > 2000);
  assert.equal(ours.length, theirs.length);
  ours.forEach((rule, at) => assert.deepEqual(rule, theirs[at]));
});

browserTest('generated sheets read as in Chromium', async () => {
  const random = seeded(1);
  // Chromium allows `a { @scope { @layer { @font-face {} } } }`, but not without the `@layer`.
  const sheets = Array.from({ length: 2000 }, () => [sheetSoup(random), false]).filter(
    ([text]) => !/@scope[^]*@layer[^]*@(?:font-face|keyframes|layer x;)/.test(text),
  );
  const [ours, theirs] = await inBoth(readSheets, sheets);
  assert.ok(theirs.flat().length > 500);
  sheets.forEach(([text], at) => assert.deepEqual([text, ours[at]], [text, theirs[at]]));
});

function askMedia(dom, { queries, viewport }) {
  const window = dom.createWindow?.(undefined, { viewport }) ?? dom;
  return queries.map((query) => {
    const { media, matches } = window.matchMedia(query);
    // Only an unknown condition is neither true nor false.
    const isKnown = window.matchMedia(`(${query}) or (not (${query}))`).matches;
    return { query, media, matches, isKnown };
  });
}

browserTest('media queries are written and answered as in Chromium', async () => {
  const [, viewport] = await inBoth((dom) => ({ width: dom.innerWidth, height: dom.innerHeight }));
  const [ours, theirs] = await inBoth(askMedia, {
    queries: linesOf('media-queries.txt'),
    viewport,
  });
  assert.deepEqual(ours, theirs);
});

function askSupports({ CSS }) {
  const conditions = `top:0 ; (top:1) ; top:0!important ; (TOP:0) and (not (a:b)) ; not (a b) ;
    not f(x) ; (--x:) ; (--x: {a}) ; (top:var(--x)) ; (top:0;) ; (top:0 ; (top:0) or (a) and (b) ;
    selector(a>b) ; selector(a,b) ; selector(:is(:x)) ; selector(::-webkit-x) ; selector(&) ;
    selector(::-webkit-scrollbar) ; selector(>a) ; selector(x|a) ; font-format(woff2) ;
    font-format(svg) ; font-tech(color-COLRv1) ; at-rule(@layer) ; at-rule(@x) ; (src:url(a))`;
  const pairs = 'top=0;TOP= 0 ; top=0;top=0!important;--x=;--x=a;top=;top=1;top=inherit;--=a';
  return [
    ...conditions.split(/ ;\s+/).map((text) => [text, CSS.supports(text)]),
    ...pairs.split(';').map((pair) => [pair, CSS.supports(...pair.split('='))]),
  ];
}

browserTest('CSS.supports answers as in Chromium', async () => {
  assert.deepEqual(...(await inBoth(askSupports)));
});

/** Random edits of a sheet and of its element, each with its outcome and the sheet after it. */
function editSheets(dom, seed, seeded) {
  const random = seeded(seed);
  const rules =
    `a{top:0}|>b{}|c{d{}left:0}|x|top:0|@media print{e{}}|@supports (a:b){}|@scope (a){}|
    @import "a"|@font-face{}|@keyframes a{to{}}|a{}b{}`.split('|');
  const { body } = new dom.DOMParser().parseFromString(
    '<!doctype html><p><style></style>',
    'text/html',
  );
  const element = body.querySelector('style');
  const someParent = () => {
    let parent = element.sheet;
    while (random(2))
      parent = random.pick([parent, ...[...parent.cssRules].filter((rule) => rule.insertRule)]);
    return parent;
  };
  const insert = () => someParent().insertRule(random.pick(rules), random(3));
  const edits = [
    ...Array(8).fill(insert),
    () => someParent().deleteRule(random(3)),
    () => element.sheet.addRule('f', 'top:0'),
    () => (someParent().selectorText = random.pick(['G', '+h', '&i j', '!'])),
    () => someParent().style?.setProperty('top', random.pick(['', '1px', 'x'])),
    () => someParent().media?.appendMedium(random.pick(['TV', 'a,b', '(color)'])),
    () => someParent().media?.deleteMedium(random.pick(['tv', 'print'])),
    () => (element.disabled = !element.disabled),
    () => element.setAttribute('title', random.pick(['', 'a'])),
    // Chromium, unlike the standard, does nothing if the text is the same.
    () => void (element.textContent = `/* ${random(1e9)} */ ${random.pick(rules)}`),
    () => element.firstChild?.appendData('k{}'),
    () => void body.appendChild(body.firstChild),
  ];
  return Array.from({ length: 1500 }, () => {
    const [before, edit] = [element.sheet, random.pick(edits)];
    let outcome;
    try {
      outcome = edit();
    } catch (error) {
      outcome = error.name;
    }
    const { cssRules, media, disabled, title } = element.sheet;
    const texts = [...cssRules].map(({ cssText }) => cssText);
    return [`${edit}`, outcome, before.ownerNode === element, `${media}`, disabled, title, texts];
  });
}

browserTest('random edits of a sheet and of its element end as in Chromium', async () => {
  const [ours, theirs] = await inBoth(editSheets, 1, seeded);
  ours.forEach((step, at) => assert.deepEqual([ours[at - 1], step], [ours[at - 1], theirs[at]]));
});
