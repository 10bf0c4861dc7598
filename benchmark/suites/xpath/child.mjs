import { serve } from '../../harness/child.mjs';
import { openLibrary, SUBJECT } from '../../harness/libraries.mjs';
import { median } from '../../harness/median.mjs';
import { loadPages } from '../../../__test__/support/pages.mjs';

serve(async ({ xpath, selector, pageLimit, rounds }) => {
  const { DOMParser, XPathResult } = await openLibrary(SUBJECT);
  const pages = loadPages(pageLimit);

  function withXPath(document, found) {
    const result = document.evaluate(xpath, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    for (let at = 0; at < result.snapshotLength; at++) found.push(result.snapshotItem(at));
  }

  function withSelector(document, found) {
    const list = document.querySelectorAll(selector);
    for (let at = 0; at < list.length; at++) found.push(list[at]);
  }

  // Each run gets new documents, so that neither way finds the other's wrappers ready.
  function time(query) {
    const documents = pages.map(({ html }) => new DOMParser().parseFromString(html, 'text/html'));
    const found = [];
    const start = performance.now();
    for (const document of documents) query(document, found);
    return { milliseconds: performance.now() - start, count: found.length };
  }

  const [xpathRuns, selectorRuns] = [[], []];
  for (let round = 0; round <= rounds; round++) {
    const [ofXPath, ofSelector] = [time(withXPath), time(withSelector)];
    if (ofXPath.count !== ofSelector.count) throw new Error(`${xpath} and ${selector} differ`);
    // The first round is a warm-up.
    if (round === 0) continue;
    xpathRuns.push(ofXPath.milliseconds);
    selectorRuns.push(ofSelector.milliseconds);
  }
  return { xpathMs: median(xpathRuns), selectorMs: median(selectorRuns) };
});
