// Generated markup against Chromium. It mixes what stock html5ever gets wrong, which the
// comparison in tests/html/soup.rs has to keep apart.

import assert from 'node:assert/strict';
import { browserTest, describeTree, inBoth } from '../support/browser.mjs';
import { seeded } from '../support/index.mjs';

const VOCABULARIES = [
  'svg math foreignObject desc title mi mtext mglyph annotation-xml g span li dd p b a br div applet table td image',
  'template table thead tbody tfoot tr td caption colgroup col b p div script input',
  'select option optgroup button hr div p b table td isindex keygen textarea',
  'html head body noscript title meta pre p a nobr font h1 li style xmp',
].map((names) => names.split(' '));

const ATTRIBUTES = [
  ' id=a',
  ' encoding=text/html',
  ' type=hidden',
  ' color=red',
  ' xlink:href=#b',
  ' viewbox="<&>"',
  ' x=\ud83c',
];
const TEXTS = [
  'x',
  ' ',
  '\n',
  '\r\n',
  '&amp;',
  '\u00a0',
  '\udf0a',
  '<!--c-->',
  '<?pi d?>',
  '<?a?b>',
  '<?1>',
];
const CONTEXTS = ['div', 'table', 'tbody', 'tr', 'td', 'template', 'textarea'];

function generate(random) {
  const tags = random.pick(VOCABULARIES);
  const pieces = Array.from({ length: 1 + random(24) }, () => {
    const choice = random(10);
    if (choice < 5)
      return `<${random.pick(tags)}${random(3) === 0 ? random.pick(ATTRIBUTES) : ''}>`;
    // Chromium, unlike the standard, lets `</foreignObject>` close only an SVG element from SVG.
    return choice < 8
      ? `</${random.pick(tags).replace('foreignObject', 'desc')}>`
      : random.pick(TEXTS);
  });
  return { html: pieces.join(''), context: random(4) === 0 ? random.pick(CONTEXTS) : null };
}

function parseAll(dom, cases, describe) {
  return cases.map(({ html, context }) => {
    const document = new dom.DOMParser().parseFromString(
      context ? '<!doctype html>' : html,
      'text/html',
    );
    if (!context) return [describe(document), document.documentElement.outerHTML];
    const element = document.createElement(context);
    element.innerHTML = html;
    return [describe(element), element.innerHTML];
  });
}

browserTest("tag soup gives Chromium's trees and markup", async () => {
  const random = seeded(5);
  const cases = Array.from({ length: 8000 }, () => generate(random));
  const [ours, theirs] = await inBoth(parseAll, cases, describeTree);
  const differences = cases
    .map((input, at) => ({ ...input, ours: ours[at], theirs: theirs[at] }))
    .filter((result) => JSON.stringify(result.ours) !== JSON.stringify(result.theirs))
    .map((result) => ({ ...result, ours: result.ours[1], theirs: result.theirs[1] }))
    .sort((a, b) => a.html.length - b.html.length);
  assert.deepEqual(differences.slice(0, 12), []);
});
