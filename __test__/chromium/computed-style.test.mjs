import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after } from 'node:test';
import { parseHTML, renderedText } from 'fleetdom';
import { browserTest } from '../support/browser.mjs';
import { randomPage, READ } from '../support/cascade-soup.mjs';
import { compareStyles, withoutBoxes } from '../support/computed-styles.mjs';
import { seeded } from '../support/index.mjs';
import { openViewer } from '../support/inner-text.mjs';
import { loadPages } from '../support/pages.mjs';
import { randomMarkup } from '../support/text-markup.mjs';
import { thin } from '../support/thin.mjs';

let opening;
const viewer = () => (opening ??= openViewer({ styleSheets: true }));
after(async () => (await opening)?.close());

async function assertAgreement(t, sources, options) {
  const { count, differences } = await compareStyles(await viewer(), sources, options);
  t.diagnostic(`${count} values`);
  assert.ok(count > 0);
  assert.deepEqual(differences.slice(0, 10), []);
}

const lines = (path) =>
  readFileSync(new URL(path, import.meta.url), 'utf8')
    .trimEnd()
    .split('\n');
const PROPERTIES = lines('../../scripts/css/chromium-properties.txt').map((row) => row.split(';'));
const LONGHANDS = PROPERTIES.filter(([, kind]) => /open|closed/.test(kind)).map(([name]) => name);

/** The properties that a style sets, and the shorthands that share a longhand with it. */
function affectedBy(text) {
  const { style } = parseHTML('<!doctype html>').body;
  style.cssText = text;
  const set = [...style].filter((name) => name !== 'all');
  const shorthands = PROPERTIES.filter(
    ([, kind, , list]) =>
      kind === 'shorthand' && list.split(' ').some((name) => set.includes(name)),
  );
  return ['display', ...set, ...shorthands.map(([name]) => name)];
}

browserTest("every property has Chromium's initial value", (t) => {
  // These shorthands are not expanded, and are not put together either.
  const differs = /^(?:.*rule-inset.*|row-rule|rule|offset|timeline-trigger-active-range)$/;
  const names = PROPERTIES.map(([name]) => name).filter((name) => !differs.test(name));
  return assertAgreement(t, [withoutBoxes('<span></span>')], { selector: 'span', names });
});

browserTest('values compute as in Chromium', async (t) => {
  const styles = lines('../support/computed-values.txt');
  const markup = (list) =>
    list
      .map(
        (text) => `<p style='${text}' data-size=7 data-read="${affectedBy(text).join(' ')}"></p>`,
      )
      .join('');
  const isTransform = (text) => text.includes('transform: ') && !text.includes('text-');
  const withEmptyBoxes = '<!doctype html><style>p { width: 0; height: 0 }</style>';
  const sources = [
    withoutBoxes(
      markup(styles.filter((text) => !isTransform(text))).replaceAll(/(?<=<\/?)p\b/g, 'span'),
    ),
    withEmptyBoxes + markup(styles.filter(isTransform)),
  ];
  await assertAgreement(t, sources, { selector: '[data-read]' });
});

browserTest("elements have Chromium's default styles and presentational hints", async (t) => {
  const markup = lines('../support/default-styles.txt').join('');
  // The logical properties mirror the others. Chromium gives no `transform` without a box.
  const skipped = /block|inline|(?:start|end)-|^transform$|in-effect/;
  const names = LONGHANDS.filter((name) => !skipped.test(name));
  await assertAgreement(t, [withoutBoxes(markup)], { selector: 'body, body *', names });

  const quirky =
    '<form></form><li><b style="font: italic 9px/2 a"><table><td><input style="width: 5"></table></b><img align=left><tt style="font-size: small"></tt>';
  await assertAgreement(t, [withoutBoxes(quirky, '')], { selector: 'body *', names });
});

browserTest('generated sheets and trees cascade as in Chromium', (t) => {
  const random = seeded(17);
  const sources = Array.from({ length: 30 }, () => withoutBoxes(randomPage(random)));
  return assertAgreement(t, sources, { names: READ, pseudoElements: ['', '::before'] });
});

const pages = thin(loadPages().filter((_, index) => index % 8 === 0));

browserTest("a sample of real pages have Chromium's computed styles", (t) => {
  const names = `display visibility color background font margin padding border width height float
    position text-align vertical-align white-space overflow list-style cursor opacity`.split(/\s+/);
  const sources = pages.map(({ html }) => html + withoutBoxes('', ''));
  // Chromium changes the `overflow` of a textarea only if it is displayed.
  return assertAgreement(t, sources, { selector: 'body :not(textarea)', step: 20, names });
});

browserTest("with style sheets, renderedText gives Chromium's innerText", async () => {
  const random = seeded(4);
  const rule =
    () => `${random.pick(['p', 'b', 'span', 'div > *', ':first-child', 'i + *', ':root'])} {
    ${random.pick([
      '--d: none',
      '--d: block',
      'display: var(--d, revert)',
      'display: inline-block !important',
      'float: left',
      'visibility: hidden',
      'visibility: visible',
      'white-space: pre',
      'text-transform: uppercase',
      'all: unset',
    ])} }`;
  const generate = () => `${randomMarkup(random, true)}<style>${rule()}${rule()}${rule()}</style>`;
  // When its style changes, Chromium drops the fallback of an object until a later task.
  const generated = Array.from({ length: 150 }, generate).filter((it) => !it.includes('<object'));
  const sources = [...generated, ...pages.map(({ html }) => html)];
  const theirs = await (await viewer()).read(sources, (document, textOf) => textOf(document.body));
  sources.forEach((source, at) => {
    assert.equal(
      renderedText(parseHTML(source).body, { styleSheets: true }),
      theirs[at],
      source.slice(0, 2000),
    );
  });
});

browserTest('checkVisibility agrees with Chromium', async () => {
  const random = seeded(5);
  const check = (document) =>
    Array.from(
      document.querySelectorAll('*'),
      (element) =>
        `${element.localName} ${element.checkVisibility()} ${element.checkVisibility({ visibilityProperty: true })}`,
    );
  const sources = Array.from({ length: 100 }, () => randomMarkup(random, true));
  const theirs = await (await viewer()).read(sources, check);
  sources.forEach((source, at) => assert.deepEqual(check(parseHTML(source)), theirs[at], source));
});
