import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fleetdom from 'fleetdom';
import { browserTest, inBoth } from '../support/browser.mjs';
import { assertSound, page, scheduleCollection, seeded, withinReads } from '../support/index.mjs';

const { NodeFilter, StaticRange } = fleetdom;

/** Makes random edits under ranges, iterators and walkers, and logs where they all are. */
function exercise({ DOMParser }, seed, seeded) {
  const random = seeded(seed);
  const MOVES =
    'nextNode nextNode previousNode firstChild lastChild nextSibling previousSibling parentNode'.split(
      ' ',
    );
  const markup = `<div>${'<i>ab</i>cd'.repeat(30)}</div><p>one<b>two<u>three</u></b><!--four--></p>`;
  const documents = [0, 1].map(() => new DOMParser().parseFromString(markup, 'text/html'));
  const nodes = [];
  const numberOf = (node) => {
    if (node && !nodes.includes(node)) nodes.push(node);
    return nodes.indexOf(node);
  };
  for (const { body } of documents) {
    for (const element of [body, ...body.querySelectorAll('*')]) {
      numberOf(element);
      element.childNodes.forEach(numberOf);
    }
  }
  const [document] = documents;
  const wide = document.querySelector('div');
  const node = () => (random(4) === 0 ? wide : random.pick(nodes));
  const place = (target = node()) => [
    target,
    random((target.length ?? target.childNodes.length) + 1),
  ];
  const childOf = (parent) => parent.childNodes[random(parent.childNodes.length + 1)] ?? null;
  const filter = (candidate) => 1 + (candidate.nodeName.length % 3);
  const ranges = Array.from({ length: 6 }, () => document.createRange());
  const walkers = [null, filter].map((each) => document.createTreeWalker(document.body, 5, each));
  const iterators = [wide, wide, wide, ...documents, ...documents].map((root, index) =>
    document.createNodeIterator(root, index % 3 ? 5 : 1, index % 2 ? filter : null),
  );
  const range = () => random.pick(ranges);
  const steps = [
    () => range().setStart(...place()),
    () => range().setEnd(...place()),
    (parent = node(), each = range()) =>
      [each.setStart(...place(parent)), each.setEnd(...place(parent))].length,
    () => range().selectNode(node()),
    () => range().comparePoint(...place()),
    () => range().intersectsNode(node()),
    () => range().compareBoundaryPoints(random(4), range()),
    () => range().cloneContents().textContent,
    () => String(range()),
    () => random(6) === 0 && numberOf(range().extractContents()),
    () => random(6) === 0 && range().deleteContents(),
    () => range().insertNode(document.createElement('br')),
    () => childOf(node())?.remove(),
    (parent = node()) =>
      numberOf(parent.insertBefore(document.createTextNode('new'), childOf(parent))),
    (parent = node(), moved = node()) => {
      moved.remove?.();
      parent.insertBefore(moved, childOf(parent));
    },
    ([text, offset] = place()) => text.replaceData?.(offset, random(3), 'x'.repeat(random(3))),
    ([text, offset] = place()) => text.parentNode && numberOf(text.splitText?.(offset)),
    (root = node()) => {
      // Chromium removes an empty text where the standard merges it, ranges and all.
      for (const text of nodes) if (text.data === '') text.data = '-';
      if (random(4) === 0) root.normalize();
    },
    () => numberOf(random.pick(walkers)[random.pick(MOVES)]()),
    () => iterators.map((each) => numberOf(random(4) ? each.nextNode() : each.previousNode())),
    () => iterators.map((each) => [numberOf(each.referenceNode), each.pointerBeforeReferenceNode]),
    () => random.pick(iterators).referenceNode.previousSibling?.remove(),
    (doomed = random.pick(iterators).referenceNode) =>
      doomed.parentElement?.parentElement?.parentElement && doomed.remove(),
  ];
  return Array.from({ length: 400 }, () => {
    // Chromium leaves an iterator behind in a removed subtree that nothing follows.
    for (const { root } of iterators)
      if (root.lastChild?.nodeType !== 8) root.append(document.createComment(''));
    const index = random(steps.length);
    let result;
    try {
      result = steps[index]();
    } catch (error) {
      result = error.name;
    }
    const ends = ranges.map(
      (each) =>
        `${numberOf(each.startContainer)}:${each.startOffset}-${numberOf(each.endContainer)}:${each.endOffset}`,
    );
    return `${seed} ${index} ${result} ${ends}`;
  });
}

browserTest('ranges and traversals follow random edits as in Chromium', async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const [ours, theirs] = await inBoth(exercise, seed, seeded);
    ours.forEach((line, step) =>
      assert.equal(line, theirs[step], `${ours[step - 1]}\n${line}\n${theirs[step]}`),
    );
  }
});

test('offsets among many children stay right through edits and collections', () => {
  const random = seeded(1);
  const document = page('<i></i>'.repeat(200));
  const { body } = document;
  const children = [...body.childNodes];
  const range = document.createRange();
  for (let step = 0, at = 100; step < 3000; step++) {
    at =
      random(20) === 0 ? random(children.length) : Math.abs(at + random(9) - 4) % children.length;
    if (random(200) === 0) scheduleCollection(body);
    if (random(2) === 0) children.splice(at, 1)[0].remove();
    else children.splice(at, 0, body.insertBefore(document.createElement('b'), children[at]));
    const probe = random(3) === 0 ? random(children.length) : Math.min(at, children.length - 1);
    range.selectNode(children[probe]);
    assert.equal(range.startOffset, probe);
    range.setEnd(body, probe + 1);
    assert.equal(range.intersectsNode(children[probe]), true);
    assert.equal(range.endOffset, probe + 1);
  }
  assertSound(body);
});

test('extracting splits the elements at both ends', () => {
  const document = page('<p>one <b>two</b> three</p><hr><p>four <i>five</i></p>');
  const range = document.createRange();
  range.setStart(document.querySelector('b').firstChild, 1);
  range.setEnd(document.querySelector('i').firstChild, 2);
  assert.equal(String(range), 'wo threefour fi');
  const extracted = fleetdom.serialize(range.extractContents());
  assert.equal(extracted, '<p><b>wo</b> three</p><hr><p>four <i>fi</i></p>');
  assert.equal(document.body.innerHTML, '<p>one <b>t</b></p><p><i>ve</i></p>');
  assert.deepEqual(
    [range.startContainer, range.startOffset, range.collapsed],
    [document.body, 1, true],
  );
});

test('a range can end 20,000 elements deep', () => {
  const document = page();
  let deepest = document.body;
  for (let depth = 0; depth < 20_000; depth++)
    deepest = deepest.appendChild(document.createElement('b'));
  const range = document.createRange();
  range.setStart(document.body, 0);
  range.setEnd(deepest.appendChild(document.createTextNode('end')), 2);
  assert.equal(range.extractContents().textContent, 'en');
});

test('createContextualFragment parses for the start of the range', () => {
  const document = page('<table><tr></tr></table>');
  const range = document.createRange();
  assert.equal(fleetdom.serialize(range.createContextualFragment('<td>x')), 'x');
  range.selectNodeContents(document.querySelector('tr'));
  assert.equal(fleetdom.serialize(range.createContextualFragment('<td>x')), '<td>x</td>');
});

test('a static range does not follow edits', () => {
  const text = page('text').body.firstChild;
  const range = new StaticRange({
    startContainer: text,
    startOffset: 1,
    endContainer: text,
    endOffset: 3,
  });
  text.data = '';
  assert.deepEqual([range.startOffset, range.endOffset], [1, 3]);
});

test('an iterator survives a filter that removes the node it is given', () => {
  const document = page('<a><b></b></a><i></i><u></u>');
  const iterator = document.createNodeIterator(document.body, NodeFilter.SHOW_ELEMENT, (node) => {
    if (node.localName === 'a') node.remove();
    return NodeFilter.FILTER_ACCEPT;
  });
  const names = Array.from({ length: 5 }, () => iterator.nextNode()?.localName);
  assert.deepEqual(names, ['body', 'a', 'i', 'u', undefined]);
});

test("a window's selection holds one live range, in either direction", () => {
  const document = page('<p>some text</p>');
  assert.equal(document.getSelection(), null);
  const selection = fleetdom.createWindow(document).getSelection();
  const text = document.querySelector('p').firstChild;
  selection.collapse(text, 7);
  selection.extend(text, 2);
  text.insertData(0, '>');
  assert.deepEqual(
    [String(selection), selection.direction, selection.anchorOffset],
    ['me te', 'backward', 8],
  );
  selection.deleteFromDocument();
  assert.deepEqual([text.data, selection.type], ['>soxt', 'Caret']);
  selection.getRangeAt(0).selectNodeContents(document.createElement('p'));
  assert.equal(selection.rangeCount, 0);
});

test('the offsets of many children in turn take linear time', () => {
  const document = page('<i></i>'.repeat(3000));
  const [range, children] = [document.createRange(), [...document.body.childNodes]];
  withinReads(document, 200 * children.length, () => {
    for (const [index, child] of children.entries()) {
      range.selectNode(child);
      assert.equal(range.startOffset, index);
    }
  });
});
