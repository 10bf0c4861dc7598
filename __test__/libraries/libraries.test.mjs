// Libraries that were written for browsers, unpatched.

import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { Readability } from '@mozilla/readability';
import { DefuddleClass } from 'defuddle/node';
import createDOMPurify from 'dompurify';
import { createWindow, DOMParser, parseHTML } from 'fleetdom';
import TurndownService from 'turndown';
import { launchChromium } from '../support/chromium.mjs';
import { loadPages } from '../support/pages.mjs';
import { browserTest } from '../support/browser.mjs';
import { thin } from '../support/thin.mjs';

const { resolve } = createRequire(import.meta.url);

const PROSE = 'The tide comes in twice a day, and the harbour fills from the east. '.repeat(8);
const ARTICLE = `<!doctype html><html lang=en><title>Reading the tide table</title>
  <meta name=author content="A. Pilot">
  <nav class=menu><a href=/>Home</a> <a href=/shop>Shop</a></nav>
  <article><h1>Reading the tide table</h1>
    <p>${PROSE}<p>${PROSE} See <a href="../charts">the charts</a>.
    <p style="display: none">Unpublished draft</p>
    <h2>Springs and neaps</h2><p>${PROSE}
  </article>
  <footer class=footer>All rights reserved</footer>`;

const article = () => parseHTML(ARTICLE, { url: 'https://harbour.example/guides/tides' });

test('Readability finds an article and resolves its links', () => {
  const { title, byline, content } = new Readability(article()).parse();
  assert.deepEqual([title, byline], ['Reading the tide table', 'A. Pilot']);
  assert.match(content, /<a href="https:\/\/harbour.example\/charts">the charts<\/a>/);
  assert.doesNotMatch(content, /Shop|Unpublished|rights/);
});

test('Defuddle finds an article and resolves its links', () => {
  const { title, author, content } = new DefuddleClass(article()).parse();
  assert.deepEqual([title, author], ['Reading the tide table', 'A. Pilot']);
  assert.match(content, /<a href="https:\/\/harbour.example\/charts">the charts<\/a>/);
  assert.doesNotMatch(content, /Shop|Unpublished|rights/);
});

test('DOMPurify cleans strings and nodes', () => {
  const purify = createDOMPurify(createWindow());
  assert.equal(purify.isSupported, true);
  const dirty =
    '<a href="javascript:go()" onclick=go()>a</a><script>go()</script><svg><g onload=go()>';
  const clean = '<a>a</a><svg><g></g></svg>';
  assert.equal(purify.sanitize(dirty), clean);
  assert.equal(purify.sanitize(dirty, { RETURN_DOM: true }).innerHTML, clean);
  assert.equal(purify.sanitize(dirty, { RETURN_DOM_FRAGMENT: true }).childNodes.length, 2);
  assert.equal(purify.sanitize('<template><i onclick=go()>'), '');
  const element = parseHTML(`<div>${dirty}`).querySelector('div');
  purify.sanitize(element, { IN_PLACE: true });
  assert.equal(element.innerHTML, clean);
});

test('Turndown converts a node', () => {
  const { body } = parseHTML('<h3>Tides</h3><ol start=2><li><b>High</b> <a href=/w>water</a></ol>');
  assert.equal(new TurndownService().turndown(body), '### Tides\n\n2.  **High** [water](/w)');
});

/** Runs `job(scope, html)` on each page, here and in a tab that has loaded the library's `build`. */
async function pagesThatDiffer(build, scope, job, pageCount = 258) {
  const pages = loadPages(pageCount);
  assert.equal(pages.length, pageCount);
  const browser = await launchChromium();
  try {
    const tab = await browser.newPage({ offline: true });
    await tab.addScriptTag({ path: resolve(build) });
    await tab.addScriptTag({
      content: `window.answer = (html) => JSON.stringify((${job})(window, html));`,
    });
    const differing = [];
    for (const { name, html } of thin(pages)) {
      const theirs = tab.evaluate((text) => window.answer(text), html);
      // Lets the request leave, so that both sides work at once.
      await setImmediate();
      if (JSON.stringify(job(scope, html)) !== (await theirs)) differing.push(name);
    }
    return differing;
  } finally {
    await browser.close();
  }
}

browserTest("Readability gives Chromium's articles for the benchmark's pages", async () => {
  const job = (scope, html) => {
    const document = new scope.DOMParser().parseFromString(html, 'text/html');
    // Readability resolves links with `URL`. Against about:blank, Node 20's differs from Chromium's.
    document.head.insertAdjacentHTML('beforeend', '<base href="https://pages.example/news/">');
    return new scope.Readability(document).parse();
  };
  const build = '@mozilla/readability/Readability.js';
  assert.deepEqual(await pagesThatDiffer(build, { DOMParser, Readability }, job), []);
});

browserTest("DOMPurify gives Chromium's markup for the benchmark's pages", async () => {
  const job = ({ DOMPurify }, html) => DOMPurify.sanitize(html, { WHOLE_DOCUMENT: true });
  const scope = { DOMPurify: createDOMPurify(createWindow()) };
  assert.deepEqual(await pagesThatDiffer('dompurify/dist/purify.js', scope, job), []);
});

browserTest("Turndown gives Chromium's Markdown for the benchmark's pages", async () => {
  const job = (scope, html) =>
    new scope.TurndownService().turndown(
      new scope.DOMParser().parseFromString(html, 'text/html').body,
    );
  const scope = { DOMParser, TurndownService };
  assert.deepEqual(await pagesThatDiffer('turndown/dist/turndown.js', scope, job), []);
});

browserTest("Defuddle gives Chromium's articles for some of the benchmark's pages", async () => {
  const job = (scope, html) => {
    const document = new scope.DOMParser().parseFromString(html, 'text/html');
    const { title, author, content } = new scope.Defuddle(document, {
      url: 'https://pages.example/',
    }).parse();
    return { title, author, content };
  };
  const scope = { DOMParser, Defuddle: DefuddleClass };
  assert.deepEqual(await pagesThatDiffer('defuddle', scope, job, 24), []);
});
