import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after } from 'node:test';
import { createWindow, parseHTML, renderedText } from 'fleetdom';
import { browserTest } from '../support/browser.mjs';
import { randomPage, READ } from '../support/cascade-soup.mjs';
import { compareStyles, withoutBoxes } from '../support/computed-styles.mjs';
import { seeded } from '../support/index.mjs';
import { openViewer } from '../support/inner-text.mjs';
import { loadPages } from '../support/pages.mjs';

let opening;
const viewer = () => (opening ??= openViewer({ styleSheets: true }));
after(async () => (await opening)?.close());

async function assertAgreement(t, sources, options, isKnown = () => false) {
  const { count, differences } = await compareStyles(await viewer(), sources, options);
  t.diagnostic(`${count} values`);
  assert.ok(count > 0);
  assert.deepEqual(differences.filter((each) => !isKnown(each)).slice(0, 5), []);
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

browserTest("every property has Chromium's initial value", (t) =>
  assertAgreement(t, [withoutBoxes('<span></span>')], {
    selector: 'span',
    names: PROPERTIES.map(([name]) => name),
  }),
);

browserTest('values compute as in Chromium', (t) => {
  const elements = lines('../support/computed-values.txt').map(
    (text) => `<span style='${text}' data-size=7 data-read="${affectedBy(text).join(' ')}"></span>`,
  );
  return assertAgreement(t, [withoutBoxes(elements.join(''))], { selector: 'span' });
});

browserTest("elements have Chromium's default styles and presentational hints", (t) => {
  const markup = lines('../support/default-styles.txt').join('');
  return assertAgreement(t, [withoutBoxes(markup)], { selector: 'body, body *', names: LONGHANDS });
});

browserTest('generated sheets and trees cascade as in Chromium', (t) => {
  const random = seeded(17);
  const sources = Array.from({ length: 60 }, () => withoutBoxes(randomPage(random)));
  return assertAgreement(t, sources, { names: READ, pseudoElements: ['', '::before'] });
});
