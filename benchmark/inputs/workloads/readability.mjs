import { createRequire } from 'node:module';
import { loadPages } from '../../../__test__/support/pages.mjs';

/** @typedef {import('./workload.mjs').Task} Task */

const require = createRequire(import.meta.url);
const SCRIPT = require.resolve('@mozilla/readability/Readability.js');

/** @type {Task} */
function readArticle({ DOMParser, Readability }, html, emit) {
  const document = new DOMParser().parseFromString(html, 'text/html');
  // Readability resolves links with `URL`. Against about:blank, Node 20's differs from Chromium's.
  const base = document.createElement('base');
  base.setAttribute('href', 'https://pages.example/news/');
  document.head.append(base);
  const article = new Readability(document).parse();
  for (const field of ['title', 'byline', 'excerpt', 'content', 'textContent'])
    emit(article?.[field]);
}

/** @type {Task} */
const task = ({ DOMParser }, html, emit) =>
  readArticle({ DOMParser, Readability: require(SCRIPT) }, html, emit);

const NO_DOM = 'Readability needs the standard DOM';

/**
 * Parses a page and has an unpatched Readability extract its article.
 * @type {import('./workload.mjs').Workload}
 */
export const readability = {
  name: 'readability',
  target: 3,
  loadInputs: loadPages,
  tasks: { fleetdom: task, linkedom: task, jsdom: task },
  reference: readArticle,
  referenceScripts: [SCRIPT],
  absent: {
    'domparser-rs': 'it lacks members that Readability uses',
    'node-html-parser': NO_DOM,
    cheerio: NO_DOM,
    'cheerio/slim': NO_DOM,
    parse5: NO_DOM,
  },
};
