// `transferDocument` replaces the store of each node that it sends by a proxy that throws at any
// use. So the rest of the DOM needs no check for transferred nodes.

import type { Node } from './node';
import { NodeStore } from './node-store';
import { STORE } from './slots';

function refuse(): never {
  const message =
    'This document was given away by transferDocument, so neither it nor its nodes can be used.';
  throw Object.assign(new Error(message), { code: 'ERR_DOCUMENT_TRANSFERRED' });
}

/** It is `instanceof NodeStore`, so `other.append(sentNode)` throws this error and no TypeError. */
export const TRANSFERRED = new Proxy(Object.create(NodeStore.prototype), {
  get: refuse,
  set: refuse,
}) as never;

/**
 * For other entries. What they import can be reached from a test's global object, and Jest reads
 * every such object to word a failure, but calls no function.
 */
export function transferredProxy(): never {
  return TRANSFERRED;
}

/**
 * Makes the store object throw too, for code that still holds it. A walk over its detached buffer
 * would read `undefined` for each link, and never end.
 */
export function invalidateStore(store: NodeStore): void {
  for (const key of Reflect.ownKeys(store)) Reflect.deleteProperty(store, key);
  Object.setPrototypeOf(store, TRANSFERRED);
}

export function wasTransferred(node: Node): boolean {
  return node[STORE] === TRANSFERRED;
}

/** For a member whose answer is a constant, and which so never reads the store. */
export function refuseIfTransferred(receiver: unknown): void {
  if ((receiver as Node | null)?.[STORE] === TRANSFERRED) refuse();
}
