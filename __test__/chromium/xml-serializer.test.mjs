import assert from 'node:assert/strict';
import { loadPages } from '../support/pages.mjs';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded, SVG, XHTML } from '../support/index.mjs';
import { thin } from '../support/thin.mjs';

const XML = 'http://www.w3.org/XML/1998/namespace';
const XMLNS = 'http://www.w3.org/2000/xmlns/';
const NAMESPACES = [null, 'u', 'u', 'v', 'v', 'w&"\n', XHTML, SVG, XML];
const PREFIXES = ['', '', '', 'p', 'p', 'q', 'P', 'ns1', 'ns2', 'xml'];
const TEXTS = ['', 'a', '<&>"\'', '\t\n\r', '\u00a0é\ud800😀', '--', ' '];

function randomName(random, locals) {
  if (random(60) === 0) return [XMLNS, `xmlns:${random.pick(locals)}`];
  const [namespace, prefix] = [random.pick(NAMESPACES), random.pick(PREFIXES)];
  const local = random.pick(locals);
  if (namespace === null || prefix === '') return [namespace, local];
  return [prefix === 'xml' ? XML : namespace, `${prefix}:${local}`];
}

function randomAttribute(random) {
  if (random(2) === 0) return [...randomName(random, ['a', 'b', 'c']), random.pick(TEXTS)];
  const prefix = random(40) === 0 ? 'xmlns' : random.pick(PREFIXES);
  const value = random(40) === 0 ? XMLNS : (random.pick([...NAMESPACES, 'unused']) ?? '');
  const name = prefix ? `xmlns:${prefix}` : 'xmlns';
  // Some are in no namespace, as the HTML parser sets them.
  return random(5) === 0 ? [false, name.toLowerCase(), value] : [XMLNS, name, value];
}

function randomTree(random, depth) {
  if (depth > 0 && random(5) === 0) {
    return { leaf: random.pick(['TextNode', 'Comment', 'CDATASection']), data: random.pick(TEXTS) };
  }
  return {
    name: randomName(random, ['a', 'B', 'br', 'template', 'script']),
    attributes: Array.from({ length: random(5) }, () => randomAttribute(random)),
    children: Array.from({ length: depth < 3 ? random(3) : 0 }, () =>
      randomTree(random, depth + 1),
    ),
  };
}

function serializeTrees(dom, trees) {
  const html = new dom.DOMParser().parseFromString('', 'text/html');
  const xml = html.implementation.createDocument(null, '');
  const serializer = new dom.XMLSerializer();
  function build(document, { leaf, data, name, attributes, children }) {
    if (leaf) return xml[`create${leaf}`](data);
    const element = document.createElementNS(...name);
    for (const [namespace, ...rest] of attributes) {
      if (namespace === false) element.setAttribute(...rest);
      else element.setAttributeNS(namespace, ...rest);
    }
    (element.content ?? element).append(...children.map((child) => build(document, child)));
    return element;
  }
  return trees.map((tree) => {
    const [inXML, inHTML] = [build(xml, tree), build(html, tree)];
    const nodes = [inXML, inHTML, ...inXML.childNodes, ...inXML.attributes];
    return [inXML.innerHTML, inXML.outerHTML, ...nodes.map((n) => serializer.serializeToString(n))];
  });
}

browserTest("trees with clashing prefixes and declarations give Chromium's XML", async () => {
  const random = seeded(1);
  const trees = Array.from({ length: 4000 }, () => randomTree(random, 0));
  const [ours, theirs] = await inBoth(serializeTrees, trees);
  for (const [at, tree] of trees.entries()) {
    assert.deepEqual({ tree, markup: ours[at] }, { tree, markup: theirs[at] });
  }
});

function serializePage(dom, html) {
  const document = new dom.DOMParser().parseFromString(html, 'text/html');
  return new dom.XMLSerializer().serializeToString(document);
}

browserTest("the benchmark's pages give Chromium's XML", async () => {
  const pages = loadPages();
  assert.equal(pages.length, 258);
  const differences = [];
  for (const { name, html } of thin(pages)) {
    const [ours, theirs] = await inBoth(serializePage, html);
    if (ours !== theirs) differences.push(name);
  }
  assert.deepEqual(differences, []);
});

function serializeParsed(dom, sources) {
  return sources.flatMap((source) => {
    const document = new dom.DOMParser().parseFromString(source, 'text/xml');
    const nodes = [document, document.cloneNode(true)];
    return nodes.map((node) => new dom.XMLSerializer().serializeToString(node));
  });
}

browserTest("parsed documents give Chromium's prologs", async () => {
  const [ours, theirs] = await inBoth(serializeParsed, [
    '<?xml version="1.0"?><a/>',
    '\ufeff<?xml version="1.1"?><a/>',
    `<?xml version = '1.0' encoding='latin2'  standalone='no' ?>\n<a/>`,
    '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "s" [<!ENTITY e "x">]><a>&e;</a>',
    '<?xml-stylesheet href="a"?><!--b--><a/>',
  ]);
  assert.deepEqual(ours, theirs);
});
