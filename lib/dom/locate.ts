// With a hundred interfaces, V8 cannot inline a read of a wrapper's store or id. A walk asks one
// node several things in a row, so the getters that it uses remember where the last node is.

import type { Node } from './node';
import type { NodeStore } from './node-store';
import { ID, STORE } from './slots';

/** Valid until the next call of anything. */
interface Location {
  readonly store: NodeStore;
  readonly id: number;
}

interface LastLocation {
  node: Node | null;
  store: NodeStore | null;
  id: number;
}

let last: LastLocation = { node: null, store: null, id: 0 };
let willBeForgotten = false;

export function locate(node: Node): Location {
  if (last.node !== node) noteLocation(node, node[STORE], node[ID]);
  return last as Location;
}

export function noteLocation(node: Node, store: NodeStore, id: number): void {
  if (last.store !== store) enter(store);
  last.node = node;
  last.id = id;
}

/** The record is made anew for each store, since V8 writes to a young object more quickly. */
function enter(store: NodeStore): void {
  last = { node: null, store, id: 0 };
  if (willBeForgotten) return;
  willBeForgotten = true;
  // Or the last document would never be freed.
  void Promise.resolve().then(() => {
    willBeForgotten = false;
    forgetLocation();
  });
}

export function forgetLocation(): void {
  last.node = last.store = null;
}
