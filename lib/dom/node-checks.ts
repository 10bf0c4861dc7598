// What kind of node a value or a wrapper is, and whose.

import * as Kind from '../native/generated/kinds';
import { toDOMString } from '../webidl/conversions';
import { illegalInvocation } from '../webidl/exceptions';
import type { Attr } from './attr';
import type { CharacterData } from './character-data';
import type { Document } from './document';
import type { DocumentState } from './document-state';
import type { Element } from './element';
import type { Node } from './node';
import { NodeStore } from './node-store';
import { ATTR, ID, STORE } from './slots';
import { TRANSFERRED } from './transferred';
import { inertStateOf, wrapOrNull } from './wrappers';

/**
 * Only a node's one wrapper counts. `Object.create(node)` or a proxy of it is refused, since its id
 * would go stale when the node moves to another store.
 */
export function isNode(value: unknown): value is Node {
  const node = value as Attr;
  const store = node?.[STORE];
  if (!(store instanceof NodeStore)) return false;
  return store === TRANSFERRED || store.wrappers[node[ID]] === node || node[ATTR]?.attr === node;
}

/** The store of a node that is about to change. Throws if `node` is not a real wrapper. */
export function checkedStore(node: Node): NodeStore {
  const store = node[STORE];
  return store.wrappers[node[ID]] === node ? store : illegalInvocation();
}

export function kindOf(node: Node): number {
  return node[STORE].kind(node[ID]);
}

export function isElement(node: Node): node is Element {
  return kindOf(node) === Kind.ELEMENT;
}

export function isAttr(node: Node): node is Attr {
  return kindOf(node) === Kind.ATTRIBUTE;
}

export function isDocument(node: Node): node is Document {
  return kindOf(node) === Kind.DOCUMENT;
}

export function isCharacterDataKind(kind: number): boolean {
  return kind >= Kind.TEXT && kind <= Kind.COMMENT;
}

export function isCharacterData(node: Node): node is CharacterData {
  return isCharacterDataKind(kindOf(node));
}

export function parentOf(node: Node): Node | null {
  const store = node[STORE];
  return wrapOrNull(store, store.parent(node[ID]));
}

export function firstChildOf(node: Node): Node | null {
  const store = node[STORE];
  return wrapOrNull(store, store.firstChild(node[ID]));
}

export function lastChildOf(node: Node): Node | null {
  const store = node[STORE];
  return wrapOrNull(store, store.lastChild(node[ID]));
}

export function nextSiblingOf(node: Node): Node | null {
  const store = node[STORE];
  return wrapOrNull(store, store.nextSibling(node[ID]));
}

export function previousSiblingOf(node: Node): Node | null {
  const store = node[STORE];
  return wrapOrNull(store, store.previousSibling(node[ID]));
}

export function childNodesOf(node: Node): Node[] {
  const children: Node[] = [];
  for (let child = firstChildOf(node); child !== null; child = nextSiblingOf(child))
    children.push(child);
  return children;
}

// https://dom.spec.whatwg.org/#concept-node-document
/** The state of the standard's "node document". */
export function documentStateOf(node: Node): DocumentState {
  if (isAttr(node)) {
    const { element, document } = node[ATTR];
    return documentStateOf(element ?? document);
  }
  const store = node[STORE];
  return store.isInert(node[ID]) ? inertStateOf(store.state) : store.state;
}

export function nodeDocument(node: Node): Document {
  return documentStateOf(node).document;
}

/** Whether names are matched in lower case and reported in upper case. */
export function isHTMLInHTMLDocument(store: NodeStore, id: number): boolean {
  return store.isHTML(id) && store.state.isHTML;
}

export function notOfType(type: string, member: string): TypeError {
  return new TypeError(`${member} needs an argument of type ${type}.`);
}

export function toNode(value: unknown, member: string): Node {
  if (isNode(value)) return value;
  throw notOfType('Node', member);
}

export function toNullableNode(value: unknown, member: string): Node | null {
  return value === null || value === undefined ? null : toNode(value, member);
}

export function toElement(value: unknown, member: string): Element {
  if (isNode(value) && isElement(value)) return value;
  throw notOfType('Element', member);
}

export function toAttr(value: unknown, member: string): Attr {
  if (isNode(value) && isAttr(value)) return value;
  throw notOfType('Attr', member);
}

export function toNodesOrStrings(values: unknown[]): (Node | string)[] {
  return values.map((value) => (isNode(value) ? value : toDOMString(value)));
}
