import assert from 'node:assert/strict';
import { after } from 'node:test';
import { parseHTML, renderedText } from 'fleetdom';
import { loadPages } from '../support/pages.mjs';
import { browserTest } from '../support/browser.mjs';
import { markupWith, randomStyle } from '../support/declarations.mjs';
import { seeded } from '../support/index.mjs';
import { openViewer } from '../support/inner-text.mjs';
import { randomMarkup } from '../support/text-markup.mjs';
import { thin } from '../support/thin.mjs';

let opening;
after(async () => (await opening)?.close());

async function assertAgreement(sources, script, { names = sources, scripting = false } = {}) {
  const theirs = await (await (opening ??= openViewer())).read(sources, script, { scripting });
  sources.forEach((source, index) => {
    const ours = script(parseHTML(source, { scripting }), renderedText);
    assert.deepEqual({ of: names[index], text: ours }, { of: names[index], text: theirs[index] });
  });
}

function textOfEachElement(document, textOf) {
  const elements = Array.from(document.querySelectorAll('*'));
  return elements
    .filter((element) => element.namespaceURI.endsWith('xhtml'))
    .map((element) => textOf(element));
}

function textWithoutCSS(document, textOf) {
  for (const element of document.querySelectorAll('[style]')) element.removeAttribute('style');
  return textOf(document.documentElement);
}

const pages = loadPages();
const [sources, names] = [pages.map(({ html }) => html), pages.map(({ name }) => name)];

browserTest("the benchmark's pages without CSS have Chromium's innerText", async () => {
  assert.equal(sources.length, 258);
  await assertAgreement(thin(sources), textWithoutCSS, { names: thin(names) });
});

browserTest('so have a sample of them with their style attributes', async () => {
  const sample = (list) => list.filter((_, index) => index % 16 === 0);
  const textOfRoot = (document, textOf) => textOf(document.documentElement);
  await assertAgreement(sample(sources), textOfRoot, { names: sample(names) });
});

browserTest("each element of generated markup has Chromium's innerText", async () => {
  const random = seeded(6);
  const generate = (length, hasStyles) =>
    Array.from({ length }, () => randomMarkup(random, hasStyles));
  await assertAgreement([...generate(250, false), ...generate(250, true)], textOfEachElement);
  await assertAgreement(generate(50, false), textOfEachElement, { scripting: true });
});

browserTest("generated style attributes give Chromium's innerText", async () => {
  const random = seeded(16);
  // docs/reference/rendered-text.md lists how the text differs with these values.
  const differs = /ruby|-box|capitalize|content-visibility:auto/i;
  const drawn = Array.from({ length: 500 }, () => randomStyle(random, { substitutions: false }));
  const styles = drawn.filter((style) => !differs.test(style));
  await assertAgreement(
    styles.map((style) => `<!doctype html><body>${markupWith(style).join('')}`),
    (document, textOf) => textOf(document.body),
    { names: styles },
  );
});

browserTest("rare markup has Chromium's innerText", async () => {
  const bodies = [
    'a <img src=x> b <img src=x align=left> c <object></object> d <embed> e <video>x</video> f',
    'a<svg><defs><text>b</text></defs><switch><text>c</text><text>x</text></switch></svg>d',
    '<svg><text xml:space=preserve> a \n b</text><foreignObject> c <p>d</p></foreignObject></svg>',
    'a<wbr>\nb\n<wbr>c\u200b\nd\n\u200be \u200b f\fg 中\n文',
    '<ruby> a <div>b</div><rt> c <br>d</rt> </ruby> e',
    '<select>x<div><option>a</option></div><button>x</button><option hidden>b</select>',
    '<select multiple><option> a <optgroup hidden><option>b</select><option> c <p>d</p></option>',
    '<math><mtable><mtr><mtd><mi>h</mi></mtd><mtd>b</mtd></mtr></mtable><mtext>c <b>d</b></mtext>',
    '<math><semantics><mi mathvariant=normal>a</mi><annotation>x</annotation></semantics></math>',
    `<p style="text-transform:capitalize">ab c-d g'h 1a <b>x</b>y é_z`,
    'a<p style="display:-webkit-box">b <b>c</b></p><i style="display:ruby">d<div>e</div></i>',
    'a <select style="content-visibility:hidden"><option>b</select> c',
    '<math style="display:math block"><mi>a</mi><mi>b</mi></math><p style="display:math">c</p>',
    'a <marquee style="display:inline"> b </marquee> c<pre><object>\n</object></pre>',
    'a<i style="display:table-cell">b</i> <i style="display:table-cell">c</i> d',
    'a <details open style="display:inline"> b </details> c<pre><marquee> d  e</marquee></pre>',
  ];
  await assertAgreement(
    bodies.map((body) => `<!doctype html><body>${body}`),
    textOfEachElement,
  );
});
