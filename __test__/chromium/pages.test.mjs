import assert from 'node:assert/strict';
import { loadPages } from '../support/pages.mjs';
import { browserTest, describeTree, inBoth } from '../support/browser.mjs';

const SELECTORS = [
  '*',
  'a[href]',
  'div > p',
  'ul li a',
  'h1 + p, h2 ~ div',
  'TABLE TR > TD',
  '#content, #Footer',
  '.clear, .ClearFix',
  '[href^="http"]',
  '[src$=".GIF" i]',
  '[class~=nav]',
  '[lang|=en]',
  '[id*=ad]',
  '[type=TEXT]',
  '[*|href]',
  'li:first-child',
  'li:last-of-type',
  'p:only-child',
  'tr:nth-child(2n+1)',
  'li:nth-last-child(-n+2)',
  'a:nth-of-type(3)',
  ':nth-child(2 of div, p)',
  'div:has(> img)',
  'li:has(+ li a)',
  'div:not(:has(a), [id])',
  ':is(h1, h2, h3) :where(a, span)',
  ':root > *',
  ':scope > body',
  'span:empty',
  // Chromium, unlike the standard, counts an image with a map as a link.
  ':any-link:not(img)',
  ':lang(en)',
  ':checked',
  ':disabled',
  ':enabled',
  // Chromium gives a control outside its misnested form no owner in a DOMParser document.
  'form :default',
  ':required',
  ':read-write',
  ':placeholder-shown',
  'svg *',
  'a:hover',
  'p::before',
  'noscript img',
];

function examine(dom, { html, selectors }, describe) {
  const document = new dom.DOMParser().parseFromString(html, 'text/html');
  const positions = new Map(
    Array.from(document.getElementsByTagName('*'), (element, at) => [element, at]),
  );
  const find = (selector) =>
    Array.from(document.querySelectorAll(selector), (element) => positions.get(element));
  return {
    mode: document.compatMode,
    title: document.title,
    tree: describe(document),
    outerHTML: document.documentElement.outerHTML,
    textContent: document.documentElement.textContent,
    ...Object.fromEntries(selectors.map((selector) => [selector, find(selector)])),
  };
}

browserTest("the benchmark's pages give Chromium's trees, markup and matches", async () => {
  const pages = loadPages();
  assert.equal(pages.length, 258);
  const differences = [];
  for (const { name, html } of pages) {
    const [ours, theirs] = await inBoth(examine, { html, selectors: SELECTORS }, describeTree);
    for (const key of Object.keys(theirs)) {
      if (JSON.stringify(ours[key]) !== JSON.stringify(theirs[key]))
        differences.push(`${name}: ${key}`);
    }
  }
  assert.deepEqual(differences, []);
});
