// A shadow root is stored as a fragment that is linked to its host and has option bits. So it is
// always in the same store as its host.

import * as Kind from '../../native/generated/kinds';
import { Shadow } from '../../native/store';
import { rootOf } from '../../native/walks';
import { domException, illegalInvocation } from '../../webidl/exceptions';
import type { Element } from '../element';
import { writableStore } from '../garbage';
import type { Node } from '../node';
import type { NodeStore } from '../node-store';
import type { ShadowRoot } from '../shadow-root';
import { ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { slotTableOf } from './slot-assignment';
import { isCustomElementName } from './validation';

export function isShadowRoot(node: Node): boolean {
  return node[STORE].shadowOptions(node[ID]) !== 0;
}

export function hostOf(shadowRoot: Node): Element {
  const store = shadowRoot[STORE];
  return wrap(store, store.host(shadowRoot[ID]) || illegalInvocation());
}

export function isClosed(shadowRoot: Node): boolean {
  return (shadowRoot[STORE].shadowOptions(shadowRoot[ID]) & Shadow.CLOSED) !== 0;
}

// https://dom.spec.whatwg.org/#concept-shadow-including-root
export function shadowIncludingRoot(store: NodeStore, id: number): number {
  let root = rootOf(store, id);
  while (store.shadowOptions(root) !== 0) root = rootOf(store, store.host(root));
  return root;
}

// https://dom.spec.whatwg.org/#connected
export function isConnected(node: Node): boolean {
  const store = node[STORE];
  return store.kind(shadowIncludingRoot(store, node[ID])) === Kind.DOCUMENT;
}

// https://dom.spec.whatwg.org/#concept-shadow-including-inclusive-ancestor
export function isShadowIncludingInclusiveAncestor(ancestor: Node, node: Node): boolean {
  const [store, wanted] = [ancestor[STORE], ancestor[ID]];
  if (node[STORE] !== store) return false;
  if (store.firstChild(wanted) === 0 && store.shadowRoot(wanted) === 0) return ancestor === node;
  let id = node[ID];
  while (id !== 0 && id !== wanted)
    id = store.shadowOptions(id) === 0 ? store.parent(id) : store.host(id);
  return id !== 0;
}

/** Every shadow root is handed out through here, so that its slots are tracked from then on. */
function withSlotTable(shadowRoot: ShadowRoot): ShadowRoot {
  slotTableOf(shadowRoot);
  return shadowRoot;
}

/** An element's shadow root, whatever its mode. */
export function shadowRootOf(element: Node): ShadowRoot | null {
  const store = element[STORE];
  const id = store.shadowRoot(element[ID]);
  return id === 0 ? null : withSlotTable(wrap(store, id));
}

const HOST_NAME =
  /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

// https://dom.spec.whatwg.org/#concept-attach-a-shadow-root
/**
 * `options` are `Shadow` bits. If the host has a root from `<template shadowrootmode>`, the first
 * call returns that root, and the caller must empty it.
 */
export function attachShadowRoot(host: Node, options: number): ShadowRoot {
  const store = writableStore(host);
  const id = host[ID];
  const { local } = store.nameOf(id);
  if (!store.isHTML(id) || !(HOST_NAME.test(local) || isCustomElementName(local))) {
    throw domException('NotSupportedError', `A '${local}' element cannot have a shadow root.`);
  }
  store.state.definitions?.willAttachShadow(host);
  const existing = store.shadowRoot(id);
  if (existing === 0) return withSlotTable(wrap(store, store.attachShadow(id, options)));
  const current = store.shadowOptions(existing);
  if (!(current & Shadow.DECLARATIVE) || (current ^ options) & Shadow.CLOSED) {
    throw domException('NotSupportedError', 'The element already has a shadow root.');
  }
  return withSlotTable(wrap(store, store.attachShadow(id, current & ~Shadow.DECLARATIVE)));
}
