// Compares computed styles with Chromium's. The root is not displayed, so no element has a box.

import { createWindow, Document } from 'fleetdom';

const WITHOUT_BOXES =
  '<base href="https://example.com/a/"><style>@layer{html{display:none!important}}</style>';

export const withoutBoxes = (markup, doctype = '<!doctype html>') =>
  doctype + WITHOUT_BOXES + markup;

const NUMBER = /\d+\.\d+/g;

/** Chromium computes in single precision, so the last of six digits can differ. */
function isSame(ours, theirs = '') {
  const [first, second] = [ours, theirs].map((text) => text.match(NUMBER) ?? []);
  return (
    ours.replace(NUMBER, '.') === theirs.replace(NUMBER, '.') &&
    first.every((number, at) => Math.abs(number - second[at]) <= 2e-5 * number)
  );
}

/** Runs in both. Shadow trees are read too. */
function readStyles(document, { selector, names, pseudoElements, step }) {
  const { getComputedStyle } = document.defaultView;
  const rows = [];
  const roots = [document];
  for (const root of roots) {
    for (const element of root.querySelectorAll('*'))
      if (element.shadowRoot) roots.push(element.shadowRoot);
    root.querySelectorAll(selector).forEach((element, index) => {
      if (index % step !== 0) return;
      const label = `${element.cloneNode().outerHTML.replace(/<\/.*/, '').slice(0, 200)} ${index}`;
      for (const pseudoElement of pseudoElements) {
        const style = getComputedStyle(element, pseudoElement);
        const wanted = names ?? element.getAttribute('data-read').split(' ');
        rows.push([
          label + pseudoElement,
          wanted.map((name) => style.getPropertyValue(name)),
          names ? 0 : wanted,
        ]);
      }
    });
  }
  return rows;
}

/**
 * With no `names`, each element lists those to read in its `data-read`.
 * @returns {Promise<{ count: number, differences: object[] }>}
 */
export async function compareStyles(
  viewer,
  sources,
  { selector = '*', names, pseudoElements = [''], step = 1 } = {},
) {
  const options = { selector, names, pseudoElements, step };
  const expected = await viewer.read(
    sources,
    `(document) => (${readStyles})(document, ${JSON.stringify(options)})`,
  );
  const differences = [];
  let count = 0;
  sources.forEach((source, page) => {
    const { document } = createWindow(Document.parseHTMLUnsafe(source));
    readStyles(document, options).forEach(([element, values, own], row) => {
      values.forEach((ours, at) => {
        const theirs = expected[page][row]?.[1][at];
        count++;
        if (!isSame(ours, theirs))
          differences.push({ page, element, name: (names ?? own)[at], ours, theirs });
      });
    });
  });
  return { count, differences };
}
