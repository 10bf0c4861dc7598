// Garbage collection for stores. A store never frees a record, so a loop that sets `innerHTML`
// fills it with dead nodes. Collecting copies the reachable nodes to new stores, and leaves the old
// one to V8.
//
// Collecting changes the store and id of every node. So never hold an id across a call to
// `writableStore`, or to an algorithm that may call it: hold the wrapper.

import { writeFocusedElement } from '../native/element-state';
import { copyParserForms } from '../native/forms';
import { FIRST_NODE } from '../native/store';
import { LocationTable } from '../native/locations';
import { listSubtree } from '../native/queries';
import { clearLastNode } from './last-node-cache';
import type { Node } from './node';
import { checkedStore } from './node-checks';
import { NodeStore } from './node-store';
import { ID, STORE } from './slots';

/** A node's store, ready for new records. It may collect garbage first, which changes all ids. */
export function writableStore(node: Node): NodeStore {
  const store = checkedStore(node);
  if (!store.isDueForCollection) return store;
  collectGarbage(store);
  return node[STORE];
}

/** Points the wrappers of a subtree at its copy, and returns how many nodes it has. */
export function repointWrappers(
  from: NodeStore,
  root: number,
  to: NodeStore,
  newRoot: number,
): number {
  clearLastNode();
  const ids = listSubtree(from, root);
  for (let offset = 0; offset < ids.length; offset++) {
    const wrapper = from.wrappers[ids[offset]];
    if (wrapper === undefined) continue;
    from.wrappers[ids[offset]] = undefined;
    wrapper[STORE] = to;
    wrapper[ID] = newRoot + offset;
    to.wrappers[newRoot + offset] = wrapper;
  }
  copyParserForms(from, ids, to, newRoot);
  if (from.locations !== null) {
    const table = (to.locations ??= new LocationTable());
    for (let offset = 0; offset < ids.length; offset++) {
      table.copy(from.locations, ids[offset], newRoot + offset);
    }
  }
  return ids.length;
}

/** The roots of the trees that have a wrapper, in the order of their first wrappers. */
function reachableRoots(store: NodeStore): Int32Array<ArrayBuffer> {
  const visited = new Uint8Array(store.nodeCount);
  const roots: number[] = [];
  for (let id = FIRST_NODE; id < visited.length; id++) {
    if (store.wrappers[id] === undefined) continue;
    for (let node = id; node !== 0 && visited[node] === 0;) {
      visited[node] = 1;
      const above = store.parent(node) || store.host(node);
      if (above === 0) roots.push(node);
      node = above;
    }
  }
  return Int32Array.from(roots);
}

/**
 * The document's tree gets a store of its own. Detached trees go to small stores that only their
 * wrappers refer to, so that V8 frees those which the program no longer holds.
 */
function collectGarbage(store: NodeStore): void {
  store.isDueForCollection = false;
  const roots = reachableRoots(store);
  const hasDocument = store.state.document[STORE] === store;
  const focused = store.wrappers[store.focusedElement];
  for (let next = 0; next < roots.length;) {
    const buffer = store.repack(roots, next, next === 0 && hasDocument ? 1 : roots.length);
    const fresh = new NodeStore(buffer, store.state);
    for (let id = FIRST_NODE; id < fresh.nodeCount; next++) {
      id += repointWrappers(store, roots[next], fresh, id);
    }
  }
  if (focused !== undefined) writeFocusedElement(focused[STORE], focused[ID]);
}
