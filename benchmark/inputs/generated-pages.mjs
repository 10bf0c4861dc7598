// Kinds of HTML that the real pages lack, since those are Western news sites of the early 2010s.

import { address, makeDocuments, pick, prose, repeat, WORDS } from './seeded-text.mjs';

/** @typedef {import('./seeded-text.mjs').Random} Random */

const TABLE_ROWS = 117_000;
const SNIPPET_COUNT = 2000;
const UTILITIES =
  'flex grid items-center gap-2 px-4 py-2 text-sm font-medium md:w-1/2 hover:bg-gray-100'.split(
    ' ',
  );

/** @type {(random: Random) => string} */
const token = (random) => random(36 ** 6).toString(36);

/** @type {(random: Random) => string} */
const classes = (random) => repeat(2 + random(6), () => pick(random, UTILITIES), ' ');

/** @type {(random: Random) => string} */
function icon(random) {
  const path = repeat(
    4 + random(12),
    () => `${pick(random, ['l', 'c'])}${random(24)} ${random(24)}`,
  );
  return `<svg viewBox="0 0 24 24" aria-hidden="true" stroke-width="2"><path stroke-linecap="round" d="M0 0${path}"></path></svg>`;
}

/** @type {(random: Random) => string} */
function card(random) {
  const image = `${address(random)}${token(random)}.webp`;
  return (
    `<div class="${classes(random)}" data-testid="card" data-tracking-id="${token(random)}">` +
    `<a href="${address(random)}" data-analytics-event="open"><picture>` +
    `<img loading="lazy" src="${image}" srcset="${image}?w=640&amp;q=75 640w" alt=""/></picture>` +
    `<h3 class="${classes(random)}">${prose(random, 6)}</h3></a>` +
    `<p>${prose(random, 12)}<!-- --> ${random(60)}</p><share-menu slot="actions">` +
    `<button type="button" aria-haspopup="menu">${icon(random)}</button></share-menu></div>`
  );
}

/**
 * What a framework renders: no whitespace, inline icons, and more script and state than markup.
 * @type {(random: Random) => string}
 */
function makeModern(random) {
  const rule = () => `.${pick(random, WORDS)}_${token(random)}>a{margin:${random(32)}px}`;
  const code = () =>
    `function _${token(random)}(e,t){for(var n=0;n<e.length&&t>n;n++)e[n].id="${token(random)}"}`;
  const item = () => ({ id: token(random), url: address(random), html: `<p>${prose(random, 20)}` });
  const state = JSON.stringify(Array.from({ length: 400 }, item));
  return (
    `<!DOCTYPE html><html lang="en"><head><meta charSet="utf-8"/><title>${prose(random, 6)}</title>` +
    `<meta name="description" content="${prose(random, 20)}"/><style>${repeat(900, rule)}</style>` +
    `</head><body><main>${repeat(100 + random(60), () => card(random))}</main>` +
    repeat(20, () => `<script>${repeat(random(120), code)}</script>`) +
    `<script type="application/json">${state}</script></body></html>`
  );
}

/** @type {(random: Random) => string} */
function makeCJK(random) {
  const character = () => (random(3) ? 0x4e00 + random(3000) : 0x3041 + random(80));
  const words = (length) => String.fromCharCode(...Array.from({ length }, character));
  const link = () => `<a href="/${token(random)}" title="${words(6)}">${words(2 + random(8))}</a>`;
  const sentence = () =>
    `${words(8 + random(30))}、${random(4) ? random(2000) : link()}${words(9)}。`;
  const section = () => `<div class="section">
  <h2>${words(10)}</h2>${repeat(2 + random(5), () => `\n  <p>${repeat(2 + random(5), sentence)}</p>`)}
  <ul>${repeat(random(8), () => `\n    <li>${link()}</li>`)}</ul>
</div>\n`;
  return `<!DOCTYPE html>\n<meta charset="utf-8">\n<title>${words(12)}</title>\n${repeat(60, section)}`;
}

/** @type {(random: Random) => string} */
function makeTable(random) {
  const row = (index) => `
<tr><td>${index}</td><td><a href="/item/${token(random)}">${prose(random, 2)}</a></td><td>${prose(random, 3)}</td><td class="number">${random(1e6) / 100}</td><td class="number">${random(500)}</td><td>${token(random)}</td></tr>`;
  return `<!DOCTYPE html><meta charset="utf-8"><table>${repeat(TABLE_ROWS, row)}</table>`;
}

/** @type {(random: Random) => string} */
function makeSnippet(random) {
  const link = `<a href="${address(random)}">${prose(random, 2)}</a>`;
  return pick(random, [
    `<p>${prose(random, 10)} ${link}, <b>${prose(random, 2)}</b> ${prose(random, 3)}.</p>`,
    `<div class="comment"><h3>${prose(random, 3)}</h3><p>${prose(random, 7)}<br>${link}</p></div>`,
    `<ul><li>${prose(random, 6)}</li><li>${link}</li><li><em>${prose(random, 5)}</em></li></ul>`,
  ]);
}

/** @type {Record<string, (limit?: number) => import('../../__test__/support/pages.mjs').Page[]>} */
export const generatedPages = {
  modern: (limit) => makeDocuments('modern', makeModern, limit),
  cjk: (limit) => makeDocuments('cjk', makeCJK, limit),
  table: () => makeDocuments('table', makeTable, 1),
  snippets: (limit) => makeDocuments('snippet', makeSnippet, limit, SNIPPET_COUNT),
};
