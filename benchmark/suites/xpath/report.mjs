import { table, upperTarget } from '../../harness/table.mjs';

/**
 * @param {import('./measure.mjs').XPathCosts} costs
 * @returns {string[]}
 */
export function xpathSections(costs) {
  return [
    table([
      ['XPath on parsed pages', 'ms', 'querySelectorAll', 'ms', 'ratio', 'target'],
      ...costs.queries.map(({ xpath, selector, targetRatio, xpathMs, selectorMs }) => [
        xpath.replaceAll('|', '\\|'),
        xpathMs.toFixed(1),
        selector,
        selectorMs.toFixed(1),
        (xpathMs / selectorMs).toFixed(2),
        targetRatio && upperTarget(xpathMs / selectorMs, targetRatio),
      ]),
    ]),
  ];
}
