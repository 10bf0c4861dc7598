import { loadPages } from '../../../__test__/support/pages.mjs';
import { forCheerio, forStandardDOMs, NO_SCRIPTING } from './workload.mjs';

/** @typedef {import('./workload.mjs').Task} Task */

/** @type {Task} */
function scrapeWithDOM({ DOMParser }, html, emit) {
  const document = new DOMParser().parseFromString(html, 'text/html');
  for (const link of document.querySelectorAll('a[href]')) {
    emit(link.getAttribute('href'));
    emit(link.textContent);
  }
  for (const meta of document.querySelectorAll('meta')) emit(meta.getAttribute('content'));
  for (const block of document.querySelectorAll('h1, h2, h3, div > p')) emit(block.textContent);
}

/** @type {Task} */
function scrapeWithNodeHtmlParser({ parse }, html, emit) {
  const root = parse(html);
  for (const link of root.querySelectorAll('a[href]')) {
    emit(link.getAttribute('href'));
    emit(link.textContent);
  }
  for (const meta of root.querySelectorAll('meta')) emit(meta.getAttribute('content'));
  for (const block of root.querySelectorAll('h1, h2, h3, div > p')) emit(block.textContent);
}

/** @type {Task} */
function scrapeWithCheerio({ load }, html, emit) {
  const $ = load(html, NO_SCRIPTING);
  for (const link of $('a[href]')) {
    emit(link.attribs.href);
    emit($.text([link]));
  }
  for (const meta of $('meta')) emit(meta.attribs.content);
  for (const block of $('h1, h2, h3, div > p')) emit($.text([block]));
}

/**
 * Reads the links, the metadata and the text of headings and paragraphs.
 * @type {import('./workload.mjs').Workload}
 */
export const scrape = {
  name: 'scrape',
  target: 7,
  loadInputs: loadPages,
  tasks: {
    ...forStandardDOMs(scrapeWithDOM),
    ...forCheerio(scrapeWithCheerio),
    'node-html-parser': scrapeWithNodeHtmlParser,
  },
  reference: scrapeWithDOM,
  absent: { parse5: 'it has no selectors' },
};
