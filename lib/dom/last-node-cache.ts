// With a hundred interfaces, V8 cannot inline a read of a wrapper's store or id. A walk asks one
// node several things in a row, so the getters that it uses remember where the last node is.

import type { Node } from './node';
import type { NodeStore } from './node-store';
import { ID, STORE } from './slots';

/** Valid until the next call of anything. */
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

/** Not `null`, which a getter can be given as `this`. */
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

/** A walk that has reached a last child goes on with its parent. */
export function expectParent(store: NodeStore, id: number): void {
  const parent = store.parent(id);
  const wrapper = store.wrappers[parent];
  if (wrapper !== undefined) cacheLastNode(wrapper, store, parent);
}

/** The record is made anew for each store, since V8 writes to a young object more quickly. */
function createRecordFor(store: NodeStore): LastNode {
  if (!isClearScheduled) {
    isClearScheduled = true;
    // Or the last document would never be freed.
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
