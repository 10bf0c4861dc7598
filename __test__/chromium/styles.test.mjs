import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseHTML } from 'fleetdom';
import { loadPages } from '../support/pages.mjs';
import { browserTest, inBoth } from '../support/browser.mjs';

function readStyles(dom, styles) {
  const bodies = ['<!doctype html>', ''].map(
    (html) => new dom.DOMParser().parseFromString(html, 'text/html').body,
  );
  const shorthands = ['background', 'border', 'borderTop', 'font', 'margin', 'padding', 'overflow'];
  return styles.map(([text, hasQuirks]) => {
    const body = bodies[+hasQuirks];
    body.setAttribute('style', text);
    const { style } = body;
    const read = ['display', 'visibility', ...shorthands].map((name) => style[name]);
    const longhands = [...style].map((name) => [
      name,
      style.getPropertyValue(name),
      style.getPropertyPriority(name),
    ]);
    return { text, cssText: style.cssText, read, longhands };
  });
}

async function assertAgreement(styles) {
  const [ours, theirs] = await inBoth(readStyles, styles);
  ours.forEach((style, index) => assert.deepEqual(style, theirs[index]));
}

browserTest('every style attribute of the real pages reads as in Chromium', async (t) => {
  const styles = new Map();
  let count = 0;
  for (const { html } of loadPages()) {
    const document = parseHTML(html);
    for (const element of document.querySelectorAll('[style]')) {
      const style = [element.getAttribute('style'), document.compatMode === 'BackCompat'];
      styles.set(`${style}`, style);
      count++;
    }
  }
  t.diagnostic(`${count} attributes, ${styles.size} distinct`);
  assert.ok(styles.size > 1000);
  await assertAgreement([...styles.values()]);
});

browserTest('shorthands, functions and bad syntax read as in Chromium', async () => {
  const lines = readFileSync(new URL('../support/styles.txt', import.meta.url), 'utf8');
  await assertAgreement(
    lines
      .trimEnd()
      .split('\n')
      .map((text) => [text, false]),
  );
});
