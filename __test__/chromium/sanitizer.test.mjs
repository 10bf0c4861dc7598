// Sanitized trees against Chromium's: real pages, and generated markup.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fleetdom from 'fleetdom';
import { loadPages } from '../support/pages.mjs';
import { browserTest, inBoth, inLoadedPage } from '../support/browser.mjs';
import { seeded, SVG } from '../support/index.mjs';
import { findUnsafe, outline } from '../support/sanitizer.mjs';
import { thin } from '../support/thin.mjs';

// One page has this old handler, and Chromium 156 loses the tab unless the configuration drops it.
const OLD_HANDLER = 'onwebkitspeechchange';

const PAGE_CONFIGS = [
  'default',
  { removeAttributes: [OLD_HANDLER] },
  {
    elements: [
      ...'html head body title p ul li h1 h2 table tbody tr td'.split(' '),
      { name: 'a', attributes: ['href', 'onclick'], removeAttributes: ['class'] },
      { name: 'img', attributes: ['src', 'alt'] },
    ],
    replaceWithChildrenElements: ['div', 'span', 'font', 'center', 'form', 'b'],
    attributes: ['class'],
    dataAttributes: true,
  },
  {
    removeElements: ['style', 'form', 'i', 'li'],
    replaceWithChildrenElements: ['a', 'table', 'tbody', 'tr', 'td', 'noscript'],
    removeAttributes: ['style', 'id', OLD_HANDLER],
    comments: true,
  },
];

/** A hash stands for the markup and the count of text nodes, which spares sending them. */
function digestPage(dom, { html, configs }) {
  return configs.map((sanitizer) => {
    const document = dom.Document.parseHTML(html, { sanitizer });
    const markup = document.documentElement.outerHTML;
    let hash = 0;
    for (let at = 0; at < markup.length; at++) hash = (hash * 31 + markup.charCodeAt(at)) | 0;
    const texts = document.evaluate('count(//text())', document, null, 1).numberValue;
    return [document.compatMode, markup.length, hash, texts].join();
  });
}

browserTest("the benchmark's pages give Chromium's output", async () => {
  const pages = loadPages();
  assert.equal(pages.length, 258);
  const differences = [];
  for (const { name, html } of thin(pages)) {
    const [ours, theirs] = await inBoth(digestPage, { html, configs: PAGE_CONFIGS });
    for (const [at, digest] of ours.entries())
      if (digest !== theirs[at]) differences.push(`${name}, ${at}: ${digest} for ${theirs[at]}`);
  }
  assert.deepEqual(differences, []);
});

const VOCABULARIES = [
  'svg svg a set animate animateTransform use script foreignObject desc title style g p b',
  'math math mi mtext mglyph annotation-xml svg a script style table p b',
  'table tbody tr td caption colgroup col template b a div script input object',
  'template template div span p x-y slot b script iframe tr',
  'style textarea title xmp noscript noembed iframe script svg math p a',
  'a b i nobr div p li span object button',
  'html head body base meta form input button area embed select option p',
].map((names) => names.split(' '));

const ATTRIBUTES = [
  'title=a',
  'id=b',
  'data-c=d',
  'onclick=f()',
  'ONLOAD=f()',
  'href=/e',
  'href=javascript:f()',
  'href=" Java&#9;Script:f()"',
  'xlink:href=javascript:f()',
  'action=javascript:f()',
  'formaction=javascript:f()',
  'attributeName=href',
  'attributeName=xlink:href',
  'attributeName=xlink:href:x',
  'attributeName=x:href',
  'attributeName=href:x',
  'attributeName=x',
  'encoding=text/html',
  'type=hidden',
  'title="</title></style><b>"',
];
const TEMPLATE_ATTRIBUTES = [
  'shadowrootmode=open',
  'shadowrootmode=OPEN shadowrootclonable shadowrootserializable',
  'shadowrootmode=open shadowrootdelegatesfocus shadowrootslotassignment=manual',
  'shadowrootmode=none',
  'for=m',
];
const TEXTS = ['x', ' y', '&lt;b&gt;', '<!--c-->', '<?pi d?>', '<?marker name="m"?>'];
const CONTEXTS = ['div', 'div', 'table', 'tr', 'template', 'svg', 'math', 'textarea'];

function generateMarkup(random, tags) {
  const pieces = Array.from({ length: 1 + random(20) }, () => {
    const [choice, tag] = [random(10), random.pick(tags)];
    // Chromium, unlike the standard, lets `</foreignObject>` close only an SVG element from SVG.
    if (choice < 2) return `</${/[A-Z]/.test(tag) ? 'desc' : tag}>`;
    if (choice < 4) return random.pick(TEXTS);
    if (tag === 'template') return `<template ${random.pick(TEMPLATE_ATTRIBUTES)}>`;
    return `<${tag} ${Array.from({ length: random(3) }, () => random.pick(ATTRIBUTES)).join(' ')}>`;
  });
  return pieces.join('');
}

const TABLE_PART = /<(table|tbody|tr|td|caption|colgroup|col) /;

/** Where Chromium replaces an element as the standard does. sanitizer.test.mjs has the rest. */
function isReplaceable(name, html) {
  if (/^(html|svg|math|template)$/.test(name)) return false;
  // It puts the children of a foster-parented element inside the table.
  return !TABLE_PART.test(html) || TABLE_PART.test(`<${name} `);
}

function generateConfig(random, tags, html, mayHaveMathML) {
  // Chromium's default, unlike the standard's, lacks MathML's `a`.
  if (random(5) === 0 && !(html.includes('<a ') && mayHaveMathML)) return 'default';
  const [listed, replaced] = [[], []];
  const allows = random(3) === 0;
  for (const name of new Set(['html', 'body', ...tags])) {
    const choice = name === 'html' ? 9 : random(8);
    const names = [name, { name, namespace: SVG }];
    if (choice === 0 && isReplaceable(name, html)) replaced.push(...names);
    else if (allows ? choice > 1 : choice === 1) listed.push(...names);
  }
  const attributes = ['href', 'title', 'onclick', 'for', 'shadowrootmode', 'shadowrootclonable'];
  return {
    [allows ? 'elements' : 'removeElements']: listed,
    replaceWithChildrenElements: replaced,
    [random(3) === 0 ? 'attributes' : 'removeAttributes']: attributes.filter(() => random(3) === 0),
    ...random.pick([{}, { comments: true }, { processingInstructions: ['marker'] }]),
  };
}

function generateCases(seed, count) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => {
    const tags = random.pick(VOCABULARIES);
    const html = generateMarkup(random, tags);
    // Chromium, unlike the standard, nests no forms in a template's fragment.
    const contexts = CONTEXTS.filter((name) => name !== 'template' || !tags.includes('form'));
    const context = random(2) === 0 ? random.pick(contexts) : null;
    const sanitizer = generateConfig(
      random,
      tags,
      html,
      context === 'math' || tags.includes('math'),
    );
    return {
      html,
      sanitizer,
      context,
      // Chromium has no `javascriptURLs` yet, so its default keeps them in the unsafe methods.
      isSafe: sanitizer === 'default' || random(4) > 0,
    };
  });
}

function sanitize(dom, { html, sanitizer, context, isSafe }) {
  const suffix = isSafe ? 'HTML' : 'HTMLUnsafe';
  if (context === null) return dom.Document[`parse${suffix}`](html, { sanitizer });
  const source = /^(svg|math)$/.test(context) ? `<${context}>` : '';
  const document = new dom.DOMParser().parseFromString(`<!doctype html>${source}`, 'text/html');
  const element = document.body.firstChild ?? document.createElement(context);
  element[`set${suffix}`](html, { sanitizer });
  return element.content ?? element;
}

function outlineAll(dom, cases, run, describe) {
  return cases.map((each) => {
    const root = run(dom, each);
    // Chromium does not filter the comments and instructions beside the root element.
    for (const node of root.nodeType === 9 ? Array.from(root.childNodes) : [])
      if (node.nodeValue !== null) node.remove();
    const markup = root.firstElementChild?.getHTML({ serializableShadowRoots: true });
    return `${describe(root)} ${markup}`;
  });
}

const CASES = generateCases(7, 6000);

browserTest("generated markup gives Chromium's sanitized trees", async () => {
  const [ours, theirs] = await inBoth(outlineAll, CASES, sanitize, outline);
  const differences = CASES.map((each, at) => ({ ...each, ours: ours[at], theirs: theirs[at] }))
    .filter((result) => result.ours !== result.theirs)
    .sort((a, b) => a.html.length - b.html.length);
  const shown = differences.slice(0, 12).map((each) => JSON.stringify(each));
  assert.deepEqual([differences.length, shown], [0, []]);
});

const XLINK = 'http://www.w3.org/1999/xlink';

/** For each link of the page, whether an animation has changed where it leads. */
async function animatesLinks() {
  const links = Array.from(document.querySelectorAll('a'));
  // Animations are applied when a frame is drawn, and the first link has one that is known to work.
  while (links[0].href.animVal === '#old') await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return links.map(({ href }) => href.animVal !== '#old');
}

browserTest('no animation that is kept can change a link in Chromium', async () => {
  const parts = ['', 'href', 'xlink', 'x'];
  const extend = (names) => names.flatMap((name) => parts.map((part) => `${name}:${part}`));
  const names = [...parts, ...extend(parts), ...extend(extend(parts))];
  const link = (name) => `<a xlink:href="#old"><set attributeName="${name}" to="#new"/></a>`;
  const svg = (content) => `<svg xmlns:xlink="${XLINK}" xmlns:x="${XLINK}">${content}</svg>`;
  const html = svg(names.map(link).join(''));
  const { body } = fleetdom.Document.parseHTML(html, { sanitizer: {} });
  const page = Buffer.from(svg(link('href')) + html + body.innerHTML);
  const [, ...results] = await inLoadedPage(page, 'text/html', animatesLinks);
  const animating = (from) => names.filter((_, at) => results[from + at]);
  assert.equal(results.length, 2 * names.length);
  assert.ok(animating(0).includes('xlink:href'));
  assert.deepEqual(animating(names.length), []);
});

test('generated markup holds nothing unsafe once it is sanitized', () => {
  const keepAll = (each) => sanitize(fleetdom, { ...each, sanitizer: undefined, isSafe: false });
  const unsafe = CASES.slice(0, 600).filter((each) => findUnsafe(keepAll(each)).length > 0);
  assert.ok(unsafe.length > 200, `only ${unsafe.length} of 600 inputs were unsafe`);
  for (const each of CASES) {
    const after = sanitize(fleetdom, { ...each, isSafe: true });
    assert.deepEqual(findUnsafe(after), [], JSON.stringify(each));
  }
});

test('under the default configuration, the output holds nothing unsafe when parsed again', () => {
  for (const { html } of CASES) {
    const markup = fleetdom.Document.parseHTML(html).documentElement.outerHTML;
    for (const scripting of [false, true])
      assert.deepEqual(findUnsafe(fleetdom.parseHTML(markup, { scripting })), [], html);
  }
});
