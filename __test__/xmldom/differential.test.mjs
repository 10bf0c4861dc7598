// Gives the same seeded documents and edits to fleetdom/xmldom and to both versions of xmldom.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as ours from 'fleetdom/xmldom';
import { seeded } from '../support/index.mjs';
import { damage, describeTree, generateDocument } from './generate.mjs';
import { skip, xmldom8, xmldom9 } from './peers.mjs';

const ROUNDS = Number(process.env.FLEETDOM_XMLDOM_ROUNDS ?? 250);
const TYPES = ['text/xml', 'text/xml', 'text/html', 'application/xhtml+xml', 'image/svg+xml'];

const VERSIONS = {
  0.9: {
    peer: xmldom9,
    options: (report) => ({
      onError: (level, message, { locator }) =>
        report(`${level} ${message} ${locator.lineNumber}:${locator.columnNumber}`),
    }),
  },
  0.8: {
    peer: xmldom8,
    options: (report) => ({
      locator: {},
      errorHandler: (level, message) => report(`${level} ${message}`),
    }),
  },
};

function outcome(library, version, source, type, xmlns) {
  const reports = [];
  const parser = new library.DOMParser({
    ...VERSIONS[version].options((it) => reports.push(it)),
    xmlns: { ...xmlns },
  });
  try {
    const document = parser.parseFromString(source, type);
    if (!document) return { reports };
    const found = Array.from(document.getElementsByTagName('a'), String);
    const text = document.documentElement?.textContent;
    return { reports, text, found, markup: String(document), tree: describeTree(document, true) };
  } catch ({ name, message }) {
    return { reports, thrown: `${name}: ${message}` };
  }
}

/** The faults of xmldom that are not copied. docs/migrating/xmldom.md lists them. */
function meetsFault(version, source, { reports }) {
  if (reports.some((report) => report.includes('TypeError'))) return true;
  if (version === '0.9') return false;
  if (reports.some((report) => /invalid \w+:\S*😀/.test(report))) return true;
  const isUnclosed = (opener, closer) => source.lastIndexOf(opener) > source.lastIndexOf(closer);
  const hasLooseEndTag = /<\/(?:script|[^>]*\s>)/.test(source.replaceAll('</script>', ''));
  return (
    isUnclosed('<?', '?>') ||
    isUnclosed('CDATA[', ']]>') ||
    hasLooseEndTag ||
    /<!DOCTYPE\s*[/\s]>/i.test(source)
  );
}

/** After a second root, the locator of xmldom 0.8 stays where it is. */
function withoutPositions({ tree, reports, ...rest }) {
  return {
    ...rest,
    reports: reports.map((report) => report.split('\n@')[0]),
    tree: tree?.map((line) => line.replace(/,\d*,-?\d*$/, '')),
  };
}

for (const [version, { peer }] of Object.entries(VERSIONS)) {
  for (const isDamaged of [false, true]) {
    test(
      `parses ${isDamaged ? 'damaged' : 'well-formed'} documents as xmldom ${version}`,
      { skip },
      () => {
        const random = seeded(isDamaged ? 17 : 18);
        const rounds = isDamaged ? 3 * ROUNDS : ROUNDS;
        let compared = 0;
        for (let round = 0; round < rounds; round++) {
          const whole = generateDocument(random);
          const source = isDamaged ? damage(random, whole) : whole;
          const [type, xmlns] = [
            random.pick(TYPES),
            random.pick([{}, {}, { '': 'urn:d', z: 'urn:z' }]),
          ];
          let results = [ours, peer].map((library) =>
            outcome(library, version, source, type, xmlns),
          );
          if (meetsFault(version, source, results[1])) continue;
          if (version === '0.8' && /Hierarchy/.test(results[1].reports))
            results = results.map(withoutPositions);
          assert.deepEqual({ source, type, ...results[0] }, { source, type, ...results[1] });
          compared++;
        }
        assert.ok(compared > 0.8 * rounds, `only ${compared} of ${rounds} were compared`);
      },
    );
  }
}

function listNodes(root) {
  const nodes = [root];
  for (const node of nodes) {
    for (let child = node.firstChild; child; child = child.nextSibling) nodes.push(child);
  }
  return nodes;
}

const NAMES = ['a', 'p:a', 'r:n', 'xmlns', 'xmlns:p', 'xml:lang', 'id', 'Br'];
const NAMESPACES = [
  null,
  'urn:1',
  'urn:3',
  'http://www.w3.org/1999/xhtml',
  'http://www.w3.org/2000/xmlns/',
];

/** Each gets a document, one of its elements, a node to insert, and a generator. */
const EDITS = [
  (_, element, node) => element.appendChild(node),
  (_, element, node) => element.insertBefore(node, element.firstChild),
  (_, element, node) => void (element.lastChild && element.replaceChild(node, element.lastChild)),
  (_, element) => element.firstChild && element.removeChild(element.firstChild),
  (document, _, node) => document.appendChild(node),
  (_, element, __, random) => element.setAttribute(random.pick(NAMES), `<"\t${random(9)}`),
  (_, element, __, random) =>
    element.setAttributeNS(random.pick(NAMESPACES), random.pick(NAMES), 'urn:4'),
  (_, element, __, random) => element.removeAttribute(random.pick(NAMES)),
  (_, element, __, random) => [
    element.getAttribute(random.pick(NAMES)),
    element.hasAttribute('id'),
  ],
  (_, element, __, random) => element.getAttributeNS(random.pick(NAMESPACES), 'a'),
  (_, element, __, random) => (element.textContent = random.pick(['', '<t>', 5])),
  (_, element) => element.lastChild?.nodeType === 3 && element.lastChild.splitText(1),
  (_, element) => element.normalize(),
  (_, element) => [element.textContent, String(element.childNodes), element.childNodes.length],
  (_, element, __, random) => String(element.getElementsByTagName(random.pick([...NAMES, '*']))),
  (_, element, __, random) =>
    String(element.getElementsByTagNameNS(random.pick(['*', 'urn:1']), 'a')),
  (document) => [
    String(document.getElementsByClassName('y x')),
    String(document.getElementById('x')),
  ],
];

function newNode(document, element, random) {
  switch (random(6)) {
    case 0:
      return document.createElementNS(
        random.pick(NAMESPACES.slice(1, 4)),
        random.pick(NAMES.slice(0, 3)),
      );
    case 1:
      return document.createElement(random.pick(NAMES));
    case 2:
      return document.createTextNode('t&');
    case 3:
      return document.createComment('c');
    case 4:
      return element.cloneNode(random(2) === 0);
    default:
      return document.importNode(element, true);
  }
}

/** Everything that a run of edits shows. It looks at little of the tree, so that some stays unread. */
function edit(library, version, seed) {
  const random = seeded(seed);
  const parser = new library.DOMParser(VERSIONS[version].options(() => {}));
  const document = parser.parseFromString(
    generateDocument(random),
    random.pick(TYPES.filter((type) => type !== 'text/html')),
  );
  const log = [];
  const all = document.getElementsByTagName('b');
  for (let step = 0; step < 12; step++) {
    let element = document.documentElement;
    for (let depth = random(3); depth > 0; depth--) {
      const children = Array.from(element.childNodes).filter(({ nodeType }) => nodeType === 1);
      element = random.pick(children) ?? element;
    }
    try {
      const result = random.pick(EDITS)(
        document,
        element,
        newNode(document, element, random),
        random,
      );
      log.push(Array.isArray(result) ? result : String(result), all.length);
    } catch ({ code, message }) {
      log.push({ code, message });
    }
  }
  return { seed, log, markups: listNodes(document).map(String) };
}

for (const [version, { peer }] of Object.entries(VERSIONS)) {
  test(`edits and serializes as xmldom ${version}`, { skip }, () => {
    for (let seed = 1; seed <= ROUNDS; seed++) {
      assert.deepEqual(edit(ours, version, seed * 7919), edit(peer, version, seed * 7919));
    }
  });
}
