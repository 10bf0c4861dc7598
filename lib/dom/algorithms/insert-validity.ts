import * as Kind from '../../native/generated/kinds';
import { findChild } from '../../native/walks';
import { domException, illegalInvocation } from '../../webidl/exceptions';
import type { Node } from '../node';
import { kindOf } from '../node-checks';
import type { NodeStore } from '../node-store';
import { ID, STORE } from '../slots';
import { shadowIncludingRoot } from './shadow';

/** Which children of the parent are about to go. */
export type Replacing = 'none' | 'child' | 'all';

function hierarchyError(message: string): DOMException {
  return domException('HierarchyRequestError', message);
}

export function isChildOf(child: Node, parent: Node): boolean {
  return child[STORE] === parent[STORE] && child[STORE].parent(child[ID]) === parent[ID];
}

// https://dom.spec.whatwg.org/#concept-tree-host-including-inclusive-ancestor
function isHostIncludingInclusiveAncestor(store: NodeStore, ancestor: number, id: number): boolean {
  // A node with no children is an ancestor only of itself. Without this test, building a deep tree
  // from the top down would walk to the root at each `appendChild`, in quadratic time.
  if (store.firstChild(ancestor) === 0 && store.hostedFragment(ancestor) === 0)
    return ancestor === id;
  let node = id;
  while (node !== ancestor && node !== 0) node = store.parent(node) || store.host(node);
  return node !== 0;
}

// https://dom.spec.whatwg.org/#concept-node-ensure-pre-insertion-validity
export function ensurePreInsertValidity(
  node: Node,
  parent: Node,
  child: Node | null,
  replacing: Replacing,
): void {
  const store = parent[STORE];
  const parentKind = store.kind(parent[ID]);
  if (parentKind !== Kind.ELEMENT && parentKind !== Kind.DOCUMENT && parentKind !== Kind.FRAGMENT) {
    throw hierarchyError('Only an element, a document or a fragment can have children.');
  }
  if (store.wrappers[parent[ID]] !== parent) illegalInvocation();
  if (node[STORE] === store && isHostIncludingInclusiveAncestor(store, node[ID], parent[ID])) {
    throw hierarchyError('The new child contains the parent.');
  }
  if (child !== null && !isChildOf(child, parent)) {
    throw domException('NotFoundError', 'The reference node is not a child of this node.');
  }
  const kind = kindOf(node);
  if (kind === Kind.DOCUMENT || kind === Kind.ATTRIBUTE) {
    throw hierarchyError('A document or an attribute cannot be a child.');
  }
  if (parentKind === Kind.DOCUMENT) {
    ensureValidInDocument(node, store, parent[ID], child === null ? 0 : child[ID], replacing);
  } else if (kind === Kind.DOCTYPE) {
    throw hierarchyError('A doctype can only be the child of a document.');
  }
}

// https://dom.spec.whatwg.org/#move
export function ensureMoveValidity(node: Node, parent: Node, child: Node | null): void {
  const store = parent[STORE];
  if (
    node[STORE] !== store ||
    shadowIncludingRoot(store, node[ID]) !== shadowIncludingRoot(store, parent[ID])
  ) {
    throw hierarchyError('A node can only move within its tree.');
  }
  ensurePreInsertValidity(node, parent, child, 'none');
  if (kindOf(node) === Kind.DOCTYPE || kindOf(node) === Kind.FRAGMENT) {
    throw hierarchyError('Only an element or character data can move.');
  }
}

/** The kinds of the nodes that inserting a node adds to its new parent. */
function kindsAdded(node: Node): number[] {
  const store = node[STORE];
  if (kindOf(node) !== Kind.FRAGMENT) return [kindOf(node)];
  const kinds: number[] = [];
  for (let id = store.firstChild(node[ID]); id !== 0; id = store.nextSibling(id))
    kinds.push(store.kind(id));
  return kinds;
}

function ensureValidInDocument(
  node: Node,
  store: NodeStore,
  document: number,
  child: number,
  replacing: Replacing,
): void {
  const added = kindsAdded(node);
  if (added.includes(Kind.TEXT) || added.includes(Kind.CDATA)) {
    throw hierarchyError('Text cannot be the child of a document.');
  }
  const stays = (id: number): boolean =>
    replacing === 'none' || (replacing === 'child' && id !== child);
  const staying = (kind: number): number =>
    findChild(store, document, (id) => store.kind(id) === kind && stays(id));
  const comesBeforeChild = (id: number): boolean =>
    id !== child && findChild(store, document, (other) => other === id || other === child) === id;
  const [element, doctype] = [staying(Kind.ELEMENT), staying(Kind.DOCTYPE)];

  if (added.includes(Kind.ELEMENT)) {
    if (element !== 0 || added.indexOf(Kind.ELEMENT) !== added.lastIndexOf(Kind.ELEMENT)) {
      throw hierarchyError('A document can have only one element child.');
    }
    if (doctype !== 0 && !comesBeforeChild(doctype))
      throw hierarchyError('The doctype must come before the element.');
  } else if (added[0] === Kind.DOCTYPE) {
    if (doctype !== 0) throw hierarchyError('A document can have only one doctype.');
    if (element !== 0 && comesBeforeChild(element))
      throw hierarchyError('The doctype must come before the element.');
  }
}
