import assert from 'node:assert/strict';
import { browserTest, inBoth } from '../support/browser.mjs';
import { seeded } from '../support/index.mjs';

/** Edits two documents at random, and after each edit notes the records and the assignments. */
function editAtRandom({ DOMParser, MutationObserver }, seed, makeRandom) {
  const random = makeRandom(seed);
  const documents = [0, 1].map(() => new DOMParser().parseFromString('', 'text/html'));
  const create = (name) => random.pick(documents).createElement(name);
  const hosts = ['div', 'div', 'div'].map(create);
  const slots = Array.from({ length: 5 }, () => create('slot'));
  const elements = [...hosts, ...slots, create('b'), create('b')];
  const texts = ['a', 'b', 'c'].map((data) => documents[0].createTextNode(data));
  const children = [...elements, ...texts];
  // Random edits around manual slots crash Chromium, so these are all named.
  const roots = hosts.map((host) => host.attachShadow({ mode: 'open' }));
  const fragment = documents[0].createDocumentFragment();
  const parents = [
    ...elements,
    ...hosts,
    ...roots,
    ...roots,
    fragment,
    documents[0].body,
    documents[1].body,
  ];
  const nodes = [...children, ...parents];
  const name = (node) => node && nodes.indexOf(node);
  const observer = new MutationObserver(() => {});
  const options = { childList: true, attributeOldValue: true, characterDataOldValue: true };
  for (const node of nodes) observer.observe(node, options);

  const place = (parent) => random.pick([null, ...parent.childNodes]);
  const edits = [
    (parent, child) => parent.insertBefore(child, place(parent)),
    (parent, child) => parent.appendChild(child),
    (parent, child) => parent.moveBefore(child, place(parent)),
    (parent, child) => parent.replaceChild(child, place(parent)),
    (parent) => parent.insertBefore(fragment, place(parent)),
    (parent) => parent.replaceChild(fragment, place(parent)),
    (parent) => random(4) === 0 && (parent.textContent = ''),
    (_, child) => child.remove(),
    () => random.pick(elements).setAttribute('slot', random.pick(['', 'x'])),
    () => random.pick(elements).removeAttribute('slot'),
    () => random.pick(slots).setAttribute('name', random.pick(['', 'x'])),
    () => random.pick(texts).replaceData(0, 1, 'z'),
  ];
  return Array.from({ length: 400 }, () => {
    const edit = random(edits.length);
    let error = null;
    try {
      edits[edit](random.pick(parents), random.pick(children));
    } catch (thrown) {
      error = thrown.name;
    }
    const records = observer
      .takeRecords()
      .map((record) => [
        record.attributeName,
        record.oldValue,
        [record.target, record.previousSibling, record.nextSibling].map(name),
        Array.from(record.addedNodes, name),
        Array.from(record.removedNodes, name),
      ]);
    const assigned = slots.map((slot) =>
      [false, true].map((flatten) => slot.assignedNodes({ flatten }).map(name)),
    );
    return JSON.stringify([
      edit,
      error,
      records,
      assigned,
      children.map((child) => name(child.assignedSlot)),
    ]);
  });
}

browserTest("mutation records and slot assignments are Chromium's", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const [ours, theirs] = await inBoth(editAtRandom, seed, seeded);
    ours.forEach((step, at) =>
      assert.equal(step, theirs[at], `seed ${seed}, step ${at}:\n${step}\n${theirs[at]}`),
    );
  }
});
