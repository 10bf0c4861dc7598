import assert from 'node:assert/strict';
import { after } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { createWindow, parseHTML } from 'fleetdom';
import { browserTest } from './browser.mjs';
import { launchChromium } from './chromium.mjs';

const [URL, MARKUP] = ['https://shop.example.test/shelf/tea?size=1', '<!doctype html>'];

let launching;
after(async () => (await launching)?.close());

/** What a function returns, or the name of what it throws. */
function attempt(steps) {
  try {
    return steps() ?? null;
  } catch (error) {
    return `throws ${error.name}`;
  }
}

/**
 * Tests that a self-contained function of `(window, attempt)` gives the same in a new window as in
 * a new tab of Chromium. The tab's one page is made up here, and it can request no other.
 */
export function sameInChromium(name, script) {
  browserTest(name, async () => {
    const tab = await (await (launching ??= launchChromium())).newPage({ offline: true });
    const window = createWindow(parseHTML(MARKUP, { url: URL }));
    try {
      await tab.route('**/*', (route) =>
        route.request().url() === URL
          ? route.fulfill({ contentType: 'text/html', body: MARKUP })
          : route.abort(),
      );
      await tab.goto(URL);
      const theirs = JSON.parse(
        await tab.evaluate(`(async () => JSON.stringify(await (${script})(window, ${attempt})))()`),
      );
      assert.ok(Object.keys(theirs).length > 0);
      const ours = JSON.parse(JSON.stringify(await script(window, attempt)));
      const differences = Object.keys({ ...ours, ...theirs })
        .filter((key) => !isDeepStrictEqual(ours[key], theirs[key]))
        .map((key) => ({ key, ours: ours[key], theirs: theirs[key] }));
      assert.deepEqual(differences, []);
    } finally {
      window.close();
      await tab.close();
    }
  });
}
