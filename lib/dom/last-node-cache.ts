// Caches the store, id and head of the node that was used last.
//
// Wrappers have about a hundred classes, too many for V8 to inline `node[STORE]` and `node[ID]`. A
// tree walk reads several properties of one node in a row (`nodeType`, `firstChild`,
// `nextSibling`), so those getters read this cache instead.

import type { Node } from './node';
import type { NodeStore } from './node-store';
import { ID, STORE } from './slots';

/** The cache reuses this object, so read its fields before calling anything else. */
interface NodeAddress {
  readonly store: NodeStore;
  readonly id: number;
  /** Its flags may be out of date. A node's kind, namespace and name never change. */
  readonly head: number;
}

interface LastNode {
  node: Node;
  store: NodeStore | null;
  id: number;
  head: number;
}

/** Marks an empty cache. With `null` here, `getter.call(null)` would count as a hit. */
const NO_NODE = {} as Node;

let last: LastNode = { node: NO_NODE, store: null, id: 0, head: 0 };
let isClearScheduled = false;

export function locate(node: Node): NodeAddress {
  const known = last;
  return (known.node === node ? known : cacheLastNode(node, node[STORE], node[ID])) as NodeAddress;
}

export function cacheLastNode(node: Node, store: NodeStore, id: number): LastNode {
  const head = store.head(id);
  const record = last.store === store ? last : createRecordFor(store);
  record.node = node;
  record.id = id;
  record.head = head;
  return record;
}

/** Caches the parent of a last child, since a tree walk goes there next. */
export function expectParent(store: NodeStore, id: number): void {
  const parent = store.parent(id);
  const wrapper = store.wrappers[parent];
  if (wrapper !== undefined) cacheLastNode(wrapper, store, parent);
}

/** The record is made anew for each store, since V8 writes to a young object more quickly. */
function createRecordFor(store: NodeStore): LastNode {
  if (!isClearScheduled) {
    isClearScheduled = true;
    // The cache is cleared in a microtask, or it would keep the last document alive.
    void Promise.resolve().then(() => {
      isClearScheduled = false;
      clearLastNode();
    });
  }
  return (last = { node: NO_NODE, store, id: 0, head: 0 });
}

export function clearLastNode(): void {
  last.node = NO_NODE;
  last.store = null;
}
