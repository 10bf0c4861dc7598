import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What the suite's own server rewrites. */
const ALIASES = { '/resources/WebIDLParser.js': '/resources/webidl2/lib/webidl2.js' };

/** A page's classic scripts, but for the hook that a runner replaces. */
export function findScripts(document) {
  return Array.from(document.getElementsByTagNameNS('*', 'script')).filter(
    (script) =>
      /^$|(java|ecma)script$/i.test(script.getAttribute('type') ?? '') &&
      !script.getAttribute('src')?.endsWith('/testharnessreport.js'),
  );
}

export function readScript(script, pageURL, root) {
  const src = script.getAttribute('src') ?? script.getAttribute('href');
  if (src === null) return { source: script.textContent, filename: pageURL };
  const { pathname } = new URL(src, pageURL);
  const filename = join(root, ALIASES[pathname] ?? pathname);
  return { source: readFileSync(filename, 'utf8'), filename, pathname };
}
