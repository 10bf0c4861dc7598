// The random numbers and words from which documents are generated, so that none is stored.

/** @typedef {(below: number) => number} Random */

export const WORDS =
  `the of and to in a for on with as by at from that new report city council market season
  water energy school museum railway harbour weather research festival budget community announced
  opened expected between during government international development`.split(/\s+/);
const RARE_WORDS = ['café', 'Zürich', 'it’s', '—', '“quoted”', 'R&amp;D', '&#8230;'];
export const SITE = 'https://www.example.com';
const DOCUMENT_COUNT = 8;

/** @type {(seed: number) => Random} */
function randomFrom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** @type {(count: number, make: (index: number) => string, separator?: string) => string} */
export const repeat = (count, make, separator = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

/** @type {(random: Random, choices: string[]) => string} */
export const pick = (random, choices) => choices[random(choices.length)];

/** @type {(random: Random, count: number) => string} */
export const prose = (random, count) =>
  repeat(count, () => pick(random, random(60) === 0 ? RARE_WORDS : WORDS), ' ');

/** @type {(random: Random) => string} */
export const address = (random) =>
  `${SITE}/${repeat(3 + random(4), () => pick(random, WORDS), '-')}/`;

/**
 * @param {string} kind
 * @param {(random: Random) => string} make
 * @param {number} [limit] make only this many
 * @param {number} [count]
 * @returns {import('../../__test__/support/pages.mjs').Page[]} flat strings, as reading a file gives
 */
export function makeDocuments(kind, make, limit = Infinity, count = DOCUMENT_COUNT) {
  return Array.from({ length: Math.min(limit, count) }, (_, index) => ({
    name: `${kind}-${index + 1}`,
    html: Buffer.from(make(randomFrom(index + 1))).toString(),
  }));
}
