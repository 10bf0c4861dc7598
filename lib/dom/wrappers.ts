// Makes the JavaScript object for a node. Interfaces register here, so that this file, which all
// of them use, imports none of them.

import * as Kind from '../native/generated/kinds';
import { headKind, headNameId, headNamespaceIndex, NS_COUNT } from '../native/head';
import { KNOWN_NAME_COUNT } from '../native/names';
import { emptyBuffer, FIRST_NODE } from '../native/store';
import type { Interface } from '../webidl/interface';
import type { Document } from './document';
import { DocumentState } from './document-state';
import { cacheLastNode } from './last-node-cache';
import type { Node } from './node';
import { NodeStore } from './node-store';
import { ID, STORE } from './slots';

export type Initializer = (this: Node, store: NodeStore, id: number) => void;
export type WrapperFactory = (store: NodeStore, id: number) => Node;

/** A constructor that skips the chain of `super` calls. */
export function wrapperConstructor(
  { prototype }: Interface<Node>,
  initializer: Initializer,
): new (store: NodeStore, id: number) => Node {
  initializer.prototype = prototype;
  return initializer as unknown as new (store: NodeStore, id: number) => Node;
}

/**
 * V8 collects type feedback for each function literal, and allocates inline only where it has seen
 * a single constructor. So common interfaces, such as Text, pass their own copy of `initializer` or
 * make their own factory, and only rare ones share these.
 */
export function wrapperFactory(
  target: Interface<Node>,
  initializer: Initializer = function (store, id) {
    this[STORE] = store;
    this[ID] = id;
  },
): WrapperFactory {
  const Wrapper = wrapperConstructor(target, initializer);
  return (store, id) => new Wrapper(store, id);
}

const byKind: WrapperFactory[] = [];

export function registerKind(kind: number, factory: WrapperFactory): void {
  byKind[kind] = factory;
}

type ElementResolver = (localName: string) => WrapperFactory;

const resolvers = new Map<number, ElementResolver>();
const byKnownName = Array.from<WrapperFactory | undefined>({
  length: KNOWN_NAME_COUNT * NS_COUNT,
});

/** Chooses the interfaces of the elements in one of the `NS_` namespaces. */
export function registerNamespace(ns: number, resolver: ElementResolver): void {
  resolvers.set(ns, resolver);
}

function resolveElement(store: NodeStore, id: number): WrapperFactory {
  return resolvers.get(store.ns(id))?.(store.nameOf(id).local) ?? byKind[Kind.ELEMENT];
}

function factoryOf(store: NodeStore, id: number, head: number): WrapperFactory {
  const kind = headKind(head);
  if (kind !== Kind.ELEMENT) return byKind[kind];
  const name = headNameId(head);
  if (name >= KNOWN_NAME_COUNT) return resolveElement(store, id);
  return (byKnownName[name * NS_COUNT + headNamespaceIndex(head)] ??= resolveElement(store, id));
}

function createWrapper(store: NodeStore, id: number): Node {
  const head = store.head(id);
  // Text has a call of its own, which V8 inlines because it only ever sees one factory.
  const wrapper =
    headKind(head) === Kind.TEXT
      ? byKind[Kind.TEXT](store, id)
      : factoryOf(store, id, head)(store, id);
  cacheLastNode(wrapper, store, id);
  return (store.wrappers[id] = wrapper);
}

export function wrap<T extends Node = Node>(store: NodeStore, id: number): T {
  return (store.wrappers[id] ?? createWrapper(store, id)) as T;
}

export function wrapOrNull<T extends Node = Node>(store: NodeStore, id: number): T | null {
  return id === 0 ? null : wrap<T>(store, id);
}

/** Wraps the document that a buffer starts with, or an empty one. */
export function createDocument(
  state: DocumentState,
  buffer: ArrayBuffer = emptyBuffer(Kind.DOCUMENT),
): Document {
  return (state.document = wrap<Document>(new NodeStore(buffer, state), FIRST_NODE));
}

// https://html.spec.whatwg.org/#appropriate-template-contents-owner-document
/** The state of the document that owns the template contents of another. */
export function inertStateOf(state: DocumentState): DocumentState {
  if (state.inert === null) {
    const contentType = state.isHTML ? 'text/html' : 'application/xml';
    const inert = new DocumentState(contentType, 'about:blank', {
      ...state.settings,
      scripting: false,
    });
    createDocument(inert);
    state.inert = inert.inert = inert;
  }
  return state.inert;
}

export function createUncachedWrapper(kind: number, store: NodeStore, id: number): Node {
  return byKind[kind](store, id);
}
