// parse5's parser and serializer over our nodes, against the same over its own.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { HTMLAnchorElement, parseHTML, parseXML, sourceLocation } from 'fleetdom';
import { treeAdapter } from 'fleetdom/parse5';
import { receiveDocument, transferDocument } from 'fleetdom/worker';
import { defaultTreeAdapter, html as HTML, parse, parseFragment, serialize } from 'parse5';
import { loadPages } from '../support/pages.mjs';
import { assertSound, seeded } from '../support/index.mjs';

const ADAPTERS = [treeAdapter, defaultTreeAdapter];

/** All that an adapter tells of a tree, a line for each node. */
function describe(adapter, root) {
  const lines = [];
  for (const pending = [[root, 0]]; pending.length > 0;) {
    const [node, depth] = pending.pop();
    const facts = [depth, adapter.getNodeSourceCodeLocation(node) ?? null];
    if (adapter.isTextNode(node)) facts.push('text', adapter.getTextNodeContent(node));
    else if (adapter.isCommentNode(node)) facts.push(adapter.getCommentNodeContent(node));
    else if (adapter.isDocumentTypeNode(node)) {
      for (const part of ['Name', 'PublicId', 'SystemId'])
        facts.push(adapter[`getDocumentTypeNode${part}`](node));
    } else {
      if (adapter.isElementNode(node)) {
        const [name, namespace] = [adapter.getTagName(node), adapter.getNamespaceURI(node)];
        facts.push(name, namespace, adapter.getAttrList(node));
        if (name === 'template' && namespace === HTML.NS.HTML)
          pending.push([adapter.getTemplateContent(node), depth + 1]);
      }
      for (const child of adapter.getChildNodes(node)) pending.push([child, depth + 1]);
    }
    lines.push(JSON.stringify(facts));
  }
  return lines;
}

function assertSameTrees(build, label) {
  const [ours, theirs] = ADAPTERS.map((adapter) => {
    const root = build({ treeAdapter: adapter, sourceCodeLocationInfo: true });
    if (adapter === treeAdapter) assertSound(root);
    return [...describe(adapter, root), serialize(root, { treeAdapter: adapter })];
  });
  const at = theirs.findIndex((line, index) => line !== ours[index]);
  assert.equal(ours[at], theirs[at], label);
}

const pages = loadPages();

test('parse5 builds real pages with our nodes as with its own', () => {
  for (const { name, html } of pages.filter((_, index) => index % 16 === 0))
    assertSameTrees((options) => parse(html, options), name);
});

test("parse5's serializer writes what ours does", () => {
  for (const { name, html } of pages.filter((_, index) => index % 2 === 1)) {
    const root = parseHTML(html).documentElement;
    // Only parse5 leaves these two as they are in attributes.
    const plain = (markup) => markup.replaceAll('&lt;', '<').replaceAll('&gt;', '>');
    const written = serialize(root, { treeAdapter, scriptingEnabled: false });
    if (!html.includes('<?')) assert.ok(plain(written) === plain(root.innerHTML), name);
  }
});

const TAGS = `a b i nobr p div table tr td caption template select option svg math mi foreignObject
  html body frameset form input script noscript li a:b x<y é="`.split(/\s+/);
const ATTRIBUTES = [
  '',
  '',
  ' a=1',
  ' b=2 a=3',
  ' xlink:href=c',
  ' xmlns=d',
  ' "=<',
  ' =',
  ' viewbox',
];
const TEXTS = ['x', ' ', '\n', '\0', '\ud83c', '<!--c-->', '<?p?>', '<!doctype>', '<![CDATA[d]]>'];

test('tag soup gives the same trees, whole and in fragments', () => {
  const random = seeded(11);
  const pieces = [
    () => `<${random.pick(TAGS)}${random.pick(ATTRIBUTES)}>`,
    () => `<${random.pick(TAGS)}>`,
    () => `</${random.pick(TAGS)}>`,
    () => random.pick(TEXTS),
  ];
  for (let round = 0; round < 600; round++) {
    const html = Array.from({ length: random(40) }, () => random.pick(pieces)()).join('');
    const context = random.pick(TAGS);
    assertSameTrees((options) => parse(html, options), html);
    assertSameTrees((options) => {
      const element = options.treeAdapter.createElement(context, HTML.NS.HTML, []);
      return parseFragment(element, html, options);
    }, `${context}: ${html}`);
  }
});

test('wide, deep and misnested markup gives the same trees', () => {
  for (const html of [
    'text<br>'.repeat(5000),
    `<table>${'text<br>'.repeat(1000)}`,
    `<b><div>${'text<br>'.repeat(1000)}</b>more<br>`,
    '<a><div>text'.repeat(300),
  ]) {
    assertSameTrees((options) => parse(html, options), html.slice(0, 20));
    assertSameTrees((options) => parseFragment(html, options), html.slice(0, 20));
  }
});

test("a long list of children shows the DOM's own edits", () => {
  const { body } = parse('<br>'.repeat(100), { treeAdapter });
  assert.equal(treeAdapter.getChildNodes(body).length, 100);
  body.firstChild.remove();
  treeAdapter.insertText(body, 'a');
  assert.deepEqual(treeAdapter.getChildNodes(body), [...body.childNodes]);
  treeAdapter.insertBefore(body, body.lastChild, body.firstChild);
  assert.deepEqual(treeAdapter.getChildNodes(body), [...body.childNodes]);
});

test('the result is a working DOM', () => {
  const html = '<a class=X href=/b></a><script></script><template><p></template>';
  const document = parse(html, { treeAdapter });
  assert.ok(document.isEqualNode(parseHTML(html)));
  const link = document.querySelector('.x');
  assert.ok(link instanceof HTMLAnchorElement);
  assert.equal(link.ownerDocument, document);
  assert.equal(document.querySelector('script').async, false);
  assert.notEqual(document.querySelector('template').content.firstChild.ownerDocument, document);
});

test("each parser's locations are seen through the other's API", () => {
  const html = '<p>\n<svg viewBox="0">text</svg>';
  const expected = parseHTML(html, { locations: true }).querySelector('svg');
  assert.equal(treeAdapter.getNodeSourceCodeLocation(expected).endTag.startCol, 22);
  const built = parse(html, { treeAdapter, sourceCodeLocationInfo: true });
  const svg = receiveDocument(transferDocument(built).message).querySelector('svg');
  const locationsIn = (element) =>
    structuredClone([element, element.attributes[0], element.firstChild].map(sourceLocation));
  assert.deepEqual(locationsIn(svg), locationsIn(expected));
});

test('all three document modes are told apart, from either parser', () => {
  for (const [html, mode] of [
    ['<!doctype html>', 'no-quirks'],
    ['<!doctype html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN">', 'limited-quirks'],
    ['', 'quirks'],
  ]) {
    for (const document of [parse(html, { treeAdapter }), parseHTML(html)]) {
      assert.equal(treeAdapter.getDocumentMode(document), mode);
      assert.equal(document.compatMode, mode === 'quirks' ? 'BackCompat' : 'CSS1Compat');
    }
  }
});

test('a doctype and template contents can be set again', () => {
  const document = parse('<template>old</template>', { treeAdapter });
  treeAdapter.setDocumentType(document, 'a', '', '');
  treeAdapter.setDocumentType(document, 'b', '', '');
  const template = document.querySelector('template');
  treeAdapter.setTemplateContent(template, parseFragment('<i>new', { treeAdapter }));
  assert.equal(
    serialize(document, { treeAdapter }),
    '<!DOCTYPE b><html><head><template><i>new</i></template></head><body></body></html>',
  );
});

test('kinds that parse5 lacks are not dropped', () => {
  const document = parseXML('<a><![CDATA[<]]><?b c?></a>');
  assert.equal(serialize(document, { treeAdapter }), '<a>&lt;<!--?b c?--></a>');
});

test('parse5 is not loaded', () => {
  assert.doesNotMatch(
    readFileSync(new URL('../../dist/parse5.js', import.meta.url), 'utf8'),
    /require\(.parse5/,
  );
});
