// Random edits across documents and template contents, with everything that must follow them held.

import assert from 'node:assert/strict';
import { browserTest, inBoth } from '../support/browser.mjs';
import { assertSound, scheduleCollection, seeded } from '../support/index.mjs';

const SEEDS = 100;
const STEPS = 120;

/** The documents, and the nodes, lists, ranges, iterators and observers that a run holds. */
function makeWorld(dom, random) {
  const markup = `<!doctype html><div id=a class=x>one<b id=b>two<i class=x>three</i></b><!--four--></div>
<template><p id=a>five<b>six</b></p><template><i>seven</i></template></template><p class=y>eight<br>nine`;
  const parse = () => new dom.DOMParser().parseFromString(markup, 'text/html');
  const documents = [parse(), parse()];
  documents.push(documents[0].implementation.createHTMLDocument('third'));
  const contents = documents.slice(0, 2).map((it) => it.querySelector('template').content);
  const nodes = [...documents, ...documents.map(({ body }) => body), ...contents];

  /** Holds a node, and returns the number by which both sides know it. */
  function hold(node) {
    if (node === null || node === undefined) return null;
    if (!nodes.includes(node)) nodes.push(node);
    return nodes.indexOf(node);
  }

  /** Descends from a held node, so that some nodes get their wrappers late and some never. */
  function anyNode() {
    let node = random.pick(nodes);
    while (random(3) > 0) {
      const { childNodes } = node.content ?? node;
      if (childNodes.length === 0) break;
      node = childNodes[random(childNodes.length)];
    }
    hold(node);
    return node;
  }

  function nodeOfType(...types) {
    for (;;) {
      const node = anyNode();
      if (types.includes(node.nodeType)) return node;
      if (random(30) === 0) return undefined;
    }
  }

  const held = { lists: [], ranges: [], iterators: [], observers: [] };
  return { documents, nodes, hold, anyNode, nodeOfType, ...held };
}

/** Each edit picks its own operands. Many are invalid, and must throw the same error. */
function makeEdits(dom, random, { documents, anyNode, nodeOfType, ...held }) {
  const { pick } = random;
  const element = () => nodeOfType(1) ?? documents[0].createElement('p');
  const text = () => nodeOfType(3, 8) ?? documents[1].createTextNode('spare');
  const parent = () => nodeOfType(1, 11) ?? element();
  const movable = () => nodeOfType(1, 3, 8, 11) ?? text();
  const childOf = (node) => node.childNodes[random(node.childNodes.length + 1)] ?? null;
  // Chromium moves a range to a doctype's document before it throws.
  const point = (node = nodeOfType(1, 3, 8, 9, 11) ?? text()) => [
    node,
    random((node.length ?? node.childNodes.length) + 1),
  ];
  const word = () => pick(['a', 'b', 'x', 'y', 'x y', '', 'é😀']);
  const markup = () =>
    pick(['', 'ten', '<b id=a>1</b>2<i class=x>3</i>', '<template><b>4</b></template><!--5-->']);
  const keep = (list, item) => void (list[list.length < 5 ? list.length : random(5)] = item);
  const range = () => pick(held.ranges) ?? documents[0].createRange();

  /** Arguments that cannot fail: Chromium departs from the standard in what a failure leaves. */
  function insertable(target) {
    const above = [];
    for (let node = target; node; node = node.parentNode) above.push(node);
    const canHoldTarget = (node) =>
      above.includes(node) ||
      (above.at(-1).nodeType === 11 && (node.content || node.querySelector?.('template')));
    const items = Array.from({ length: random(3) }, () => (random(3) ? movable() : word()));
    // The standard passes several nodes through a fragment, where a root's ranges stay behind.
    // Chromium makes no fragment.
    const isRootAmongOthers = (item) => items.length > 1 && item.parentNode === null;
    return items.filter((item) => !canHoldTarget(item) && !isRootAmongOthers(item));
  }

  /** Chromium removes several nodes at once or in another order, which iterators would show. */
  function dropIteratorsIn(node) {
    const isSafe = ({ referenceNode }) => referenceNode === node || !node.contains(referenceNode);
    held.iterators.splice(0, Infinity, ...held.iterators.filter(isSafe));
    return node;
  }

  function rangeToCut(it = range()) {
    dropIteratorsIn(it.commonAncestorContainer);
    return it;
  }

  function beside(method, node = movable()) {
    const { parentNode } = node;
    if (parentNode && parentNode.nodeType !== 9) node[method](...insertable(parentNode));
  }

  return {
    create: () =>
      pick([
        (document) => document.createElement(pick(['b', 'p', 'template', 'x-y'])),
        (document) => document.createTextNode(word()),
        (document) => document.createComment(word()),
        (document) => document.createDocumentFragment(),
      ])(pick(documents)),
    appendChild: () => anyNode().appendChild(anyNode()),
    insertBefore: (to = parent()) => to.insertBefore(movable(), childOf(to)),
    replaceChild: (to = parent()) => to.replaceChild(movable(), childOf(to) ?? anyNode()),
    removeChild: (from = parent()) => from.removeChild(childOf(from) ?? anyNode()),
    moveBefore: (to = parent()) => to.moveBefore(movable(), childOf(to)),
    append: (to = parent()) => to.append(...insertable(to)),
    prepend: (to = parent()) => to.prepend(...insertable(to)),
    replaceChildren: (to = dropIteratorsIn(parent())) => to.replaceChildren(...insertable(to)),
    before: () => beside('before'),
    after: () => beside('after'),
    replaceWith: () => beside('replaceWith'),
    adoptNode: () => pick(documents).adoptNode(nodeOfType(1, 3, 8, 9, 10) ?? text()),
    importNode: () => pick(documents).importNode(movable(), random(2) === 0),
    cloneNode: () => movable().cloneNode(random(2) === 0),
    normalize: () => anyNode().normalize(),
    innerHTML: () => void (dropIteratorsIn(element()).innerHTML = markup()),
    insertAdjacentHTML: () =>
      element().insertAdjacentHTML(pick(['afterbegin', 'beforeend']), markup()),
    textContent: () => void (dropIteratorsIn(movable()).textContent = word()),
    setAttribute: () => element().setAttribute(pick(['id', 'class']), word()),
    removeAttribute: () => element().removeAttribute(pick(['id', 'class'])),
    toggleClass: () => element().classList.toggle(pick(['x', 'y'])),
    replaceData: () => text().replaceData(random(4), random(3), word()),
    splitText: () => nodeOfType(3)?.splitText(random(4)),
    getElementById: () => pick(documents).getElementById(pick(['a', 'b', 'x'])),

    holdList: () =>
      keep(
        held.lists,
        pick([
          () => anyNode().childNodes,
          () => parent().children,
          () => parent().querySelectorAll('b, .x'),
          () => element().getElementsByClassName('x'),
          () => pick(documents).getElementsByTagName(pick(['b', '*'])),
        ])(),
      ),

    holdRange() {
      const fresh = pick(documents).createRange();
      fresh.selectNodeContents(parent());
      keep(held.ranges, fresh);
    },
    setStart: () => range().setStart(...point()),
    setEnd: () => range().setEnd(...point()),
    narrowRange(it = range()) {
      const inside = (node) => (random(3) && childOf(node)) || node;
      const ancestor = it.commonAncestorContainer;
      it.setStart(...point(inside(inside(ancestor))));
      it.setEnd(...point(inside(inside(ancestor))));
    },
    cloneContents: () => range().cloneContents(),
    extractContents: () => rangeToCut().extractContents(),
    deleteContents: () => rangeToCut().deleteContents(),
    insertNode: () => range().insertNode(pick(documents).createElement('b')),

    holdIterator: () =>
      keep(held.iterators, pick(documents).createNodeIterator(parent(), pick([1, 4, -1]))),
    nextNode: () => pick(held.iterators)?.nextNode(),
    previousNode(it = pick(held.iterators)) {
      const node = it?.previousNode();
      // Chromium leaves an iterator in a removed subtree if it points before a node there and
      // nothing follows the subtree.
      if (it?.root.lastChild?.contains(it.referenceNode)) it.nextNode();
      return node;
    },

    observe() {
      const observer = new dom.MutationObserver(() => {});
      const values = { attributeOldValue: true, characterDataOldValue: true };
      observer.observe(anyNode(), { childList: true, subtree: random(4) > 0, ...values });
      keep(held.observers, observer);
    },
  };
}

/** All that a run can see. Lists are read only now and then, so that their caches go stale. */
function describeWorld(name, random, { nodes, hold, lists, ranges, iterators, observers }) {
  const describeRecord = (record) => [
    record.type,
    record.attributeName,
    record.oldValue,
    ...[record.target, record.previousSibling, record.nextSibling].map(hold),
    ...[record.addedNodes, record.removedNodes].map((list) => Array.from(list, hold)),
  ];
  const known = (node) => nodes.indexOf(node);
  return {
    nodes: nodes.map((node) =>
      [
        node.parentNode
          ? known(node.parentNode)
          : (node.outerHTML ?? node.documentElement?.outerHTML),
        known(node.previousSibling),
        known(node.ownerDocument),
        node.isConnected,
        node.textContent,
      ].join(),
    ),
    lists: lists.map((list) => random(3) === 0 && [list.length, hold(list[random(list.length)])]),
    ranges: ranges.map((it) => [
      hold(it.startContainer),
      it.startOffset,
      hold(it.endContainer),
      it.endOffset,
      `${it}`,
    ]),
    iterators: iterators.map((it) => [hold(it.referenceNode), it.pointerBeforeReferenceNode]),
    records: observers.map((observer) =>
      // For these, Chromium queues the standard's records in another order.
      /^(splitText|deleteContents|extractContents|insertNode)$/.test(name)
        ? observer
            .takeRecords()
            .map(({ type }) => type)
            .sort()
        : observer.takeRecords().map(describeRecord),
    ),
  };
}

/** Chromium has no stores to collect or check. */
function strainStores(node) {
  if (typeof window !== 'undefined') return;
  assertSound(node);
  scheduleCollection(node);
}

function play(dom, { seed, steps }, seeded, makeWorld, makeEdits, describeWorld, strainStores) {
  const random = seeded(seed);
  const world = makeWorld(dom, random);
  const edits = Object.entries(makeEdits(dom, random, world));
  const trace = [];
  for (let step = 0; step < steps; step++) {
    if (random(8) === 0) world.nodes.forEach(strainStores);
    const [name, edit] = random.pick(edits);
    let result;
    try {
      result = edit();
      if (result instanceof dom.Node) result = world.hold(result);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
      result = error.name;
    }
    trace.push(JSON.stringify({ name, result, ...describeWorld(name, random, world) }));
  }
  world.nodes.forEach(strainStores);
  return trace;
}

browserTest('random edits agree with Chromium and keep the stores sound', async () => {
  const helpers = [seeded, makeWorld, makeEdits, describeWorld, strainStores];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [ours, theirs] = await inBoth(play, { seed, steps: STEPS }, ...helpers);
    for (let step = 0; step < STEPS; step++) {
      if (ours[step] === theirs[step]) continue;
      const where = { seed, step };
      assert.deepEqual(
        { where, ...JSON.parse(ours[step]) },
        { where, ...JSON.parse(theirs[step]) },
      );
    }
  }
});
