import { findChromium } from './chromium.mjs';

// Style sheets are refused along with every other resource; `style` attributes still apply.
const POLICY = "default-src 'none'; style-src-attr 'unsafe-inline'";

const POLICY_WITH_SHEETS = "default-src 'none'; style-src 'unsafe-inline'";

/**
 * One tab of Chromium that shows markup in a frame of our default viewport's size. It runs no script
 * and can fetch nothing. With `styleSheets`, it applies `<style>` elements.
 */
export async function openViewer({ styleSheets = false } = {}) {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({
    executablePath: findChromium(),
    // Hints such as `preconnect` pass by the policy, so no host resolves either.
    args: ['--host-resolver-rules=MAP * ~NOTFOUND', '--no-proxy-server'],
  });
  const tab = await browser.newPage({ offline: true });
  const policy = styleSheets ? POLICY_WITH_SHEETS : POLICY;
  await tab.setContent(`<meta http-equiv="Content-Security-Policy" content="${policy}">`);
  return {
    /** Runs a self-contained function of `(document, textOf)` on each piece of markup. */
    async read(sources, script, { scripting = false } = {}) {
      const call = `(${show})(${JSON.stringify(sources)}, ${script}, ${scripting})`;
      return JSON.parse(await tab.evaluate(call));
    },
    close: () => browser.close(),
  };
}

function show(sources, script, scripting) {
  const frame = document.createElement('iframe');
  frame.sandbox = scripting ? 'allow-same-origin allow-scripts' : 'allow-same-origin';
  frame.width = 1024;
  frame.height = 768;
  document.body.replaceChildren(frame);
  const shown = frame.contentDocument;
  const answers = sources.map((source) => {
    Document.prototype.open.call(shown);
    Document.prototype.write.call(shown, source);
    Document.prototype.close.call(shown);
    return script(shown, (element) => element.innerText);
  });
  return JSON.stringify(answers);
}
