import assert from 'node:assert/strict';
import { parseHTML } from 'fleetdom';

export const SVG = 'http://www.w3.org/2000/svg';
export const XHTML = 'http://www.w3.org/1999/xhtml';

/** A standards-mode document with this body. */
export const page = (body = '') => parseHTML(`<!doctype html><body>${body}`);

export const texts = (nodes) => Array.from(nodes, (node) => node.textContent);

export function throwsDOM(name, action) {
  assert.throws(action, (error) => error instanceof DOMException && error.name === name, name);
}

/** The store behind a node. Tests reach in to check its invariants and its size. */
export function storeOf(node) {
  return node[Object.getOwnPropertySymbols(node).find((key) => key.description === 'store')];
}

export function assertSound(...nodes) {
  for (const node of nodes) assert.equal(storeOf(node).check(), null);
}

/** Makes the next write to a node's store collect its garbage. */
export function scheduleCollection(node) {
  assert.equal(typeof storeOf(node).isDueForCollection, 'boolean');
  storeOf(node).isDueForCollection = true;
}

/**
 * Runs an action, and fails as soon as JavaScript has read a node's store more than `most` times.
 * That bounds work without timing it.
 */
export function withinReads(node, most, action) {
  const store = storeOf(node);
  // A live list that needs no node from the store still reads its version.
  const fields = { words: store.words, treeVersion: store.treeVersion };
  let reads = 0;
  for (const key of Object.keys(fields)) {
    Object.defineProperty(store, key, {
      get: () =>
        ++reads > most ? assert.fail(`the store was read over ${most} times`) : fields[key],
      set(value) {
        fields[key] = value;
      },
    });
  }
  try {
    const result = action();
    assert.ok(reads > 0, 'no read was counted');
    assert.equal(storeOf(node), store, 'the node moved to a store whose reads are not counted');
    return result;
  } finally {
    for (const [key, value] of Object.entries(fields)) {
      Object.defineProperty(store, key, { value, writable: true });
    }
  }
}

/** A seeded generator of integers below a bound, with `pick` for arrays. */
export function seeded(seed) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  return Object.assign(below, { pick: (choices) => choices[below(choices.length)] });
}
