// The benchmark's pages, against cheerio's `extract` and against the DOM's own members.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load } from 'cheerio';
import { extract, parseHTML } from 'fleetdom';
import { thin } from '../support/thin.mjs';

const folder = new URL('../../node_modules/htmlparser-benchmark/files/', import.meta.url);
const pages = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))]);
const url = 'https://example.com/news/story.html?page=2';

const flat = {
  title: 'title',
  description: { selector: 'meta[name=description]', value: 'content' },
  headings: ['h1, h2, h3'],
  links: [{ selector: 'a[href]', value: 'href' }],
  images: [{ selector: 'img', value: { alt: { selector: ':scope', value: 'alt' } } }],
  heading: { selector: 'h1', value: 'outerHTML' },
  paragraph: { selector: 'div > p:nth-of-type(2)', value: 'innerHTML' },
};
// cheerio is slow on these, so only every fourth page gets them.
const nested = {
  ...flat,
  lists: [
    {
      selector: 'ul',
      value: {
        inDivs: ['div a'],
        own: 'ul > li:last-child',
        next: { selector: '+ *', value: 'class' },
        later: '~ p',
        items: [{ selector: '> li', value: { text: 'a', id: { selector: '[id]', value: 'id' } } }],
      },
    },
  ],
  rows: [{ selector: 'tr:has(> td)', value: { cells: ['> td'] } }],
};

test('extract agrees with cheerio', () => {
  assert.equal(pages.length, 258);
  for (const [index, [name, bytes]] of thin(pages).entries()) {
    const schema = index % 4 === 0 ? nested : flat;
    const markup = new TextDecoder().decode(bytes);
    const expected = JSON.stringify(load(markup).extract(schema), (_, value) => value ?? null);
    assert.deepEqual(extract(markup, schema, { scripting: true }), JSON.parse(expected), name);
  }
});

test('links resolve as href and src do', () => {
  const links = {
    hrefs: [{ selector: 'a[href]', value: 'href' }],
    sources: [{ selector: 'img[src]', value: 'src' }],
  };
  for (const [name, bytes] of pages) {
    const document = parseHTML(bytes, { url });
    const expected = {
      hrefs: Array.from(document.querySelectorAll('a[href]'), (link) => link.href),
      sources: Array.from(document.querySelectorAll('img[src]'), (image) => image.src),
    };
    assert.deepEqual(extract(bytes, links, { url }), expected, name);
  }
});

test('a caret is escaped in a path that is not opaque, and nowhere else', () => {
  const links = {
    'a^b?c^#d^': 'https://example.com/%5E/a%5Eb?c^#d^',
    '?': 'https://example.com/%5E/?',
    'x://h//^': 'x://h//%5E',
    'mailto:a^b': 'mailto:a^b',
  };
  const markup = Object.keys(links)
    .map((href) => `<a href="${href}"></a>`)
    .join('');
  const document = parseHTML(markup, { url: 'https://example.com/^/' });
  const expected = Object.values(links);
  assert.deepEqual(
    Array.from(document.links, (link) => link.href),
    expected,
  );
  assert.deepEqual(extract(document, { all: [{ selector: 'a', value: 'href' }] }).all, expected);
  document.links[1].pathname = '^';
  assert.equal(document.links[1].getAttribute('href'), 'https://example.com/%5E?');
});
