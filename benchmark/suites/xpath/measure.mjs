import { askFreshChild } from '../../harness/child.mjs';

/**
 * @typedef {object} XPathCosts
 * @property {{ xpath: string, selector: string, targetRatio?: number, xpathMs: number,
 *   selectorMs: number }[]} queries the times for all the pages, which are already parsed
 */

/** Each pair finds the same elements. */
const QUERIES = [
  { xpath: '//a[@href]', selector: 'a[href]', targetRatio: 2 },
  { xpath: '//div//p', selector: 'div p' },
  { xpath: '//ul/li[1]', selector: 'ul > li:first-of-type' },
  { xpath: '//h1 | //h2 | //h3', selector: 'h1, h2, h3' },
];

/**
 * @param {import('../../options.mjs').Options} options
 * @returns {Promise<XPathCosts>}
 */
export async function measureXPath({ pageLimit, rounds }) {
  const queries = [];
  for (const query of QUERIES)
    queries.push({
      ...query,
      ...(await askFreshChild('xpath/child', { ...query, pageLimit, rounds })),
    });
  return { queries };
}
