// A node that went to another thread has a stand-in for its store, which throws at any use. So no
// other code has to ask.

import type { Node } from './node';
import { NodeStore } from './node-store';
import { STORE } from './slots';

function refuse(): never {
  const message =
    'This document was given away by transferDocument, so neither it nor its nodes can be used.';
  throw Object.assign(new Error(message), { code: 'ERR_DOCUMENT_TRANSFERRED' });
}

/** It passes for a store, so that such a node gets this error as an argument too. */
export const TRANSFERRED = new Proxy(Object.create(NodeStore.prototype), {
  get: refuse,
  set: refuse,
}) as never;

/**
 * For whatever still holds the store itself, such as a call that is under way. A walk over a
 * detached buffer would read `undefined` for each link, and never end.
 */
export function invalidateStore(store: NodeStore): void {
  for (const key of Reflect.ownKeys(store)) Reflect.deleteProperty(store, key);
  Object.setPrototypeOf(store, TRANSFERRED);
}

export function wasTransferred(node: Node): boolean {
  return node[STORE] === TRANSFERRED;
}
