// What `transferDocument` does to the nodes that the sending thread still holds.

import { createXMLDocument } from '../dom/algorithms/construct';
import { changeElementState, setFocusedElement } from '../dom/element-state';
import { writableStore } from '../dom/garbage';
import { clearLastNode } from '../dom/last-node-cache';
import type { Node } from '../dom/node';
import type { NodeStore } from '../dom/node-store';
import { ATTR, ID, RARE, STORE } from '../dom/slots';
import { transferredProxy } from '../dom/transferred';
import { createDocument } from '../dom/wrappers';
import { states } from '../html/forms/state';
import { hasMarker } from '../native/element-state';
import { FIRST_NODE } from '../native/store';
import { listSubtree } from '../native/queries';
import { indexEntryOf } from '../dom/ranges/position-index';

/** Takes the wrappers of the document's own tree out of its store. */
function takeWrappers(store: NodeStore): Node[] {
  const nodes: Node[] = [];
  for (const id of listSubtree(store, FIRST_NODE)) {
    const node = store.wrappers[id];
    if (node === undefined) continue;
    nodes.push(node);
    store.wrappers[id] = undefined;
  }
  return nodes;
}

/**
 * Moves the detached trees that have wrappers to other stores, under a new empty document. Returns
 * the wrappers that remain, which are those of the nodes to send.
 */
export function moveDetachedTreesOut(store: NodeStore): Node[] {
  const { state } = store;
  const sent = takeWrappers(store);
  (state.isXMLDocument ? createXMLDocument : createDocument)(state);
  const detached = store.wrappers.find((node) => node !== undefined);
  if (detached !== undefined) {
    store.isDueForCollection = true;
    writableStore(detached);
  }
  for (const node of sent) store.wrappers[node[ID]] = node;
  return sent;
}

/** The receiver has no window, so nothing there is focused, shown or defined. */
export function dropElementStates(document: Node, nodes: Node[]): void {
  setFocusedElement(document, null);
  for (const node of nodes) {
    if (hasMarker(node[STORE], node[ID])) changeElementState(node, { bits: 0, customStates: [] });
  }
}

/** Makes every use of some nodes an error, and of the attributes and ranges in them. */
export function invalidateNodes(nodes: Node[]): void {
  const proxy = transferredProxy();
  clearLastNode();
  for (const node of nodes) {
    node[STORE] = proxy;
    if (states.has(node)) states.set(node, proxy);
    if (node[RARE] === undefined) continue;
    for (const attr of node[RARE].attrs?.values() ?? []) attr[STORE] = attr[ATTR] = proxy;
    for (const position of indexEntryOf(node, null)?.positions?.values() ?? [])
      position.mergedInto = proxy;
    // Only the observers' registrations are kept, so that `disconnect` still works. The other rare
    // data, such as cached lists, could give stale answers.
    node[RARE] = { registrations: node[RARE].registrations, sameObjects: proxy };
  }
}
