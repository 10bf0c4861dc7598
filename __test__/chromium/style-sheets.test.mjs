import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseHTML } from 'fleetdom';
import { browserTest, inBoth } from '../support/browser.mjs';
import { loadPages } from '../support/pages.mjs';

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
