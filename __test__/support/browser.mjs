import { after, test } from 'node:test';
import * as fleetdom from 'fleetdom';
import { findChromium, launchChromium } from './chromium.mjs';

let opening;

async function open() {
  const browser = await launchChromium();
  const tab = await browser.newPage({ offline: true });
  await tab.route('**/*', (route) => route.abort());
  return { browser, tab };
}

after(async () => (await opening)?.browser.close());

/** A test that needs Chromium. Without one it skips, which in CI is a failure. */
export function browserTest(name, body) {
  const skip = !findChromium() && process.env.CI !== 'true' && 'no Chromium; set CHROMIUM_PATH';
  test(name, { skip }, body);
}

/**
 * Runs a self-contained function of `(dom, input, ...helpers)` here, and in a tab of Chromium
 * that can make no request. Input and results travel as JSON text, which keeps lone surrogates.
 */
export async function inBoth(script, input, ...helpers) {
  const { tab } = await (opening ??= open());
  const call = `(${script})(window, ${JSON.stringify(input)}, ${helpers.join(', ')})`;
  const theirs = tab.evaluate(`JSON.stringify(${call})`);
  const ours = JSON.parse(JSON.stringify(script(fleetdom, input, ...helpers)));
  return [ours, JSON.parse(await theirs)];
}

/** Runs a self-contained function in a tab of Chromium that has loaded these bytes. */
export async function inLoadedPage(bytes, contentType, script) {
  const tab = await (await (opening ??= open())).browser.newPage();
  await tab.goto(`data:${contentType};base64,${bytes.toString('base64')}`);
  return tab.evaluate(script).finally(() => tab.close());
}

/** Every node of a tree, one to a line, through the DOM's own members. */
export function describeTree(root) {
  const lines = [];
  const pending = [[root, 0]];
  while (pending.length > 0) {
    const [node, depth] = pending.pop();
    const facts = [
      depth,
      node.nodeName,
      node.namespaceURI,
      node.nodeValue,
      node.publicId,
      node.systemId,
    ];
    if (node.nodeType === 1) {
      for (const { name, namespaceURI, value } of node.attributes)
        facts.push(name, namespaceURI, value);
    }
    lines.push(JSON.stringify(facts));
    for (let child = node.lastChild; child; child = child.previousSibling)
      pending.push([child, depth + 1]);
    if (node.nodeName === 'TEMPLATE') pending.push([node.content, depth + 1]);
  }
  return lines;
}
