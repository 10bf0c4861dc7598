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
  storeOf(node).isDueForCollection = true;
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
