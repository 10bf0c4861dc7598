import assert from 'node:assert/strict';
import { loadPages } from '../support/pages.mjs';
import { browserTest, inBoth } from '../support/browser.mjs';
import { thin } from '../support/thin.mjs';

const EXPRESSIONS = [
  '//a[@href]',
  '//LI[1]/A/@HREF',
  '//*[last()]',
  '/node() | /html/*/comment() | //processing-instruction()',
  '(//div)[position() < 4]//p/text()',
  '//img/ancestor::*[2]',
  '(//a)[last()]/ancestor-or-self::node()',
  '//meta/attribute::*',
  '//ul/child::li[position() mod 2 = 0][a]',
  '//form/descendant::input[last() - 1]',
  '//h1/descendant-or-self::node()',
  '(//h2)[1]/following::a[position() <= 3]',
  '(//h1 | //h2)[1]/preceding::*[@id]',
  '//h2/following-sibling::*[1][self::p or self::div]',
  '//p[last()]/preceding-sibling::node()[2]',
  '//input/parent::*/..',
  '/html/namespace::*',
  '//svg:*/@* | //svg | //html:title',
  'id("content main footer header") | id(//label/@for)',
  '//label[@for = //input/@id]',
  '//img[@width > @height and @width >= 100 or @height <= 1]',
  '//a[starts-with(@href, "http") and not(contains(@href, ".com"))]',
  '//div[contains(concat(" ", normalize-space(@class), " "), " clear ")]',
  '//a[substring-before(@href, ":") = "https"][string-length() > 20]',
  '//*[local-name() != name() or namespace-uri() != namespace-uri(/*)]',
  '//p[lang("en")] | //svg:*[lang("en")]',
  '//li[count(preceding-sibling::li) = 2][boolean(a) = true()][a/img != false()]',
  'substring-after(//link/@href, "//")',
  'substring(normalize-space(//body), 100, 300)',
  'translate(//title, "abcdeé’ ", "ABCDE")',
  'string(//p[3])',
  'name(//body/*[2]/@*[1])',
  'string-length(/)',
  'sum(//img/@width[number() = number()]) div count(//img)',
  'floor(count(//a) div 7) * ceiling(count(//p) div 3) - round(-count(//li) div 4) + 1',
];

/** Nodes are given as their numbers in tree order, and attributes by name as well. */
function evaluateAll(dom, { html, expressions, isEdited = false }) {
  const document = new dom.DOMParser().parseFromString(html, 'text/html');
  if (isEdited) {
    // So that the order of the nodes is not the order in which they were made.
    for (const element of document.querySelectorAll('body *')) element.parentNode.prepend(element);
  }
  const numbers = new Map();
  const walker = document.createTreeWalker(document);
  for (let node = document; node; node = walker.nextNode()) numbers.set(node, numbers.size);
  const namespaces = { svg: 'http://www.w3.org/2000/svg', html: 'http://www.w3.org/1999/xhtml' };
  return expressions.map((expression) => {
    const evaluate = (type) =>
      document.evaluate(expression, document, (prefix) => namespaces[prefix], type);
    const name = (node) => numbers.get(node) ?? `${numbers.get(node.ownerElement)}@${node.name}`;
    let result;
    try {
      result = evaluate(dom.XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    } catch (error) {
      if (error.name !== 'TypeError') throw error;
      result = evaluate(dom.XPathResult.ANY_TYPE);
      return `${result[['numberValue', 'stringValue', 'booleanValue'][result.resultType - 1]]}`;
    }
    const nodes = Array.from({ length: result.snapshotLength }, (_, at) => result.snapshotItem(at));
    if (!isEdited) return nodes.map(name).join(' ');
    const first = evaluate(dom.XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
    return [first && name(first), ...nodes.map(name)].join(' ');
  });
}

async function findDifferences(input) {
  const [ours, theirs] = await inBoth(evaluateAll, input);
  return input.expressions.filter((_, at) => ours[at] !== theirs[at]);
}

browserTest("XPath gives Chromium's answers on the benchmark's pages", async () => {
  const pages = loadPages();
  assert.equal(pages.length, 258);
  const differences = [];
  for (const { name, html } of thin(pages)) {
    for (const expression of await findDifferences({ html, expressions: EXPRESSIONS }))
      differences.push(`${name}: ${expression}`);
  }
  assert.deepEqual(differences, []);
});

const AXES = `ancestor ancestor-or-self child descendant descendant-or-self following
  following-sibling parent preceding preceding-sibling self`.split(/\s+/);

function createGenerator(seed) {
  const below = (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
  const pick = (...choices) => choices[below(choices.length)];
  const repeat = (count, make) => Array.from({ length: count }, make);
  const comparison = () => pick('=', '!=', '<', '<=', '>', '>=');

  function markup(depth) {
    if (depth === 0 || below(5) === 0) return pick('1', '2', 'z', '<!--1-->');
    const name = pick('x', 'y', 'w');
    const children = repeat(below(5), () => markup(depth - 1)).join('');
    return `<${name}${pick('', ' k=1', ' k=2', ' m=1 k=z')}>${children}</${name}>`;
  }

  function predicate(depth) {
    const positional = [
      () => 1 + below(3),
      () => pick('last()', 'last() - 1', 'last() div 2', '@k', 'position() mod 2 = 1'),
      () => `position() ${comparison()} ${below(4)}`,
      () => `${below(4)} ${comparison()} position() and ${pick('@k', 'position() < 4')}`,
    ];
    const nested = [
      () => path(depth - 1),
      () => `not(${path(depth - 1)})`,
      () => `${path(depth - 1)} | ${path(depth - 1)}`,
      () => `count(${path(depth - 1)}) ${comparison()} ${below(4)}`,
      () => `string(${path(depth - 1)}) ${comparison()} ${pick('"1"', '//@k', '//x/text()')}`,
      () => `${path(depth - 1)} ${comparison()} ${pick(1, '"2"', 'true()', '@k', '//y/@k')}`,
    ];
    return `[${pick(...positional, ...(depth > 0 ? nested : []))()}]`;
  }

  function step(depth) {
    const test = `${pick(...AXES)}::${pick('x', 'y', '*', '*', 'node()', 'text()')}`;
    return test + repeat(pick(0, 0, 1, 1, 2), () => predicate(depth)).join('');
  }

  function path(depth) {
    const steps = repeat(1 + below(2), () => step(depth)).join(pick('/', '/', '//'));
    // Chromium sorts an element's attributes by when their Attr nodes were made, so take just one.
    return steps + pick('', '', '', '', '/@k', '/@*[last()]');
  }

  const expression = () =>
    pick(
      () => `//${path(1)}`,
      () => `//*/${path(1)}`,
      () => `//node()[${path(1)}]`,
      () => `//@k/${pick('ancestor', 'preceding', 'parent')}::*${predicate(0)}`,
      // Chromium takes an attribute for its own root, so these get no absolute path.
      () => `(//x/${path(0)} | //y/${path(0)})${predicate(0)}`,
      () => `(//x/${step(0)} | //y/${step(0)})${predicate(1)}`,
      () => `(//x/@k | //y)/following::*${pick('', predicate(0))}`,
    )();
  return {
    page: () => repeat(3, () => markup(4)).join(''),
    expressions: () => repeat(150, expression),
  };
}

browserTest("random paths give Chromium's answers on edited trees", async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const generator = createGenerator(seed * 7919);
    const input = { html: generator.page(), expressions: generator.expressions(), isEdited: true };
    assert.deepEqual(await findDifferences(input), [], input.html);
  }
});
