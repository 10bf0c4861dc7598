// An element's attributes live in its store and are named by position. An Attr object is made
// only on request, and holds a value only while it belongs to no element.

import * as Kind from '../../native/generated/kinds';
import type { SourceRange } from '../../native/locations';
import { asciiLowercase } from '../../native/names';
import { emptyBuffer, FIRST_NODE } from '../../native/store';
import { domException } from '../../webidl/exceptions';
import type { Attr } from '../attr';
import type { Document } from '../document';
import { DEFAULT_SETTINGS, DocumentState } from '../document-state';
import type { Element } from '../element';
import { writableStore } from '../garbage';
import { hooks } from '../hooks';
import { reportAttributeChange } from '../lists/watchers';
import { checkedStore, isHTMLInHTMLDocument, nodeDocument } from '../node-checks';
import { NodeStore } from '../node-store';
import { rareData } from '../rare-data';
import { beginReactions, endReactions, withReactions } from '../reactions';
import { ATTR, ID, RARE, STORE } from '../slots';
import { createUncachedWrapper } from '../wrappers';
import { attributeLocation, noteAddedAttribute } from './locations';
import { queueAttributeRecord } from './observe';
import { plainName, type QualifiedName } from './validation';

export interface AttrState {
  /** The Attr itself, so that `isNode` can refuse a copy such as `Object.create(attr)`. */
  readonly attr: Attr;
  name: QualifiedName;
  element: Element | null;
  /** `value` and `document` are used only while `element` is null. */
  value: string;
  document: Document;
  /** Where it was parsed, once it has left that element. */
  location?: SourceRange;
}

/** The name as an element matches it: in lower case on an HTML element in an HTML document. */
export function nameAsMatched(element: Element, name: string): string {
  return isHTMLInHTMLDocument(element[STORE], element[ID]) ? asciiLowercase(name) : name;
}

// https://dom.spec.whatwg.org/#concept-element-attributes-get-by-name
/** The position of the first attribute with a qualified name, or -1. */
export function findByName(store: NodeStore, id: number, name: string): number {
  const wanted = isHTMLInHTMLDocument(store, id) ? asciiLowercase(name) : name;
  for (let position = 0, count = store.attributeCount(id); position < count; position++) {
    if (store.attributeName(id, position).qualified === wanted) return position;
  }
  return -1;
}

export function positionByName(element: Element, name: string): number {
  return findByName(element[STORE], element[ID], name);
}

// https://dom.spec.whatwg.org/#concept-element-attributes-get-by-namespace
export function positionByNamespace(
  element: Element,
  namespace: string | null,
  local: string,
): number {
  const store = element[STORE];
  const id = element[ID];
  for (let position = 0, count = store.attributeCount(id); position < count; position++) {
    const name = store.attributeName(id, position);
    if (name.local === local && name.namespace === (namespace || null)) return position;
  }
  return -1;
}

export function valueAt(element: Element, position: number): string | null {
  return position < 0 ? null : element[STORE].attributeValue(element[ID], position);
}

export function attributeNames(element: Element): QualifiedName[] {
  const store = element[STORE];
  const id = element[ID];
  const names: QualifiedName[] = [];
  for (let position = 0; position < store.attributeCount(id); position++)
    names.push(store.attributeName(id, position));
  return names;
}

// https://dom.spec.whatwg.org/#handle-attribute-changes
function handleChange(element: Element, name: number, oldValue: string | null): void {
  const store = element[STORE];
  reportAttributeChange(store, element[ID], name);
  if (!store.state.runsHooks) return;
  if (store.state.isObserved) queueAttributeRecord(element, store.name(name), oldValue);
  const outerDepth = beginReactions();
  try {
    for (const hook of hooks) hook.attributeChanged?.(element, name, oldValue);
  } finally {
    endReactions(outerDepth);
  }
}

/** Only hooks and observers need the value that is about to go. */
function oldValueAt(element: Element, position: number): string | null {
  return element[STORE].state.runsHooks ? valueAt(element, position) : null;
}

/** Every new value goes through here. With a name, the attribute is replaced or, at -1, added. */
function write(
  element: Element,
  position: number,
  name: QualifiedName | null,
  value: string,
): void {
  const store = writableStore(element);
  const id = element[ID];
  const nameId =
    name === null
      ? store.attributeNameId(id, position)
      : store.internQualified(name.namespace, name.qualified, name.prefix !== null);
  const oldValue = oldValueAt(element, position);
  store.writeAttribute(id, position < 0 ? store.attributeCount(id) : position, nameId, value);
  if (name !== null) noteAddedAttribute(element, name.qualified);
  handleChange(element, nameId, oldValue);
}

// https://dom.spec.whatwg.org/#concept-element-attributes-change
/** Changes the attribute at a position, or at -1 appends one with this name. */
export function setAt(
  element: Element,
  position: number,
  name: QualifiedName,
  value: string,
): void {
  write(element, position, position < 0 ? name : null, value);
}

// https://dom.spec.whatwg.org/#concept-element-attributes-remove
/** Removes the attribute at a position, or at -1 nothing. */
export function removeAt(element: Element, position: number): void {
  if (position < 0) return;
  const store = checkedStore(element);
  releaseAttr(element, position);
  const id = element[ID];
  const nameId = store.attributeNameId(id, position);
  const oldValue = oldValueAt(element, position);
  store.removeAttribute(id, position);
  handleChange(element, nameId, oldValue);
}

// https://dom.spec.whatwg.org/#concept-element-attributes-get-value
/** The value of an attribute in no namespace, as reflection reads it. */
export function getAttributeValue(element: Element, local: string): string | null {
  return valueAt(element, positionByNamespace(element, null, local));
}

// https://dom.spec.whatwg.org/#concept-element-attributes-set-value
/** Sets an attribute in no namespace, or with `null` removes it. */
export function setAttributeValue(element: Element, local: string, value: string | null): void {
  const position = positionByNamespace(element, null, local);
  if (value === null) removeAt(element, position);
  else setAt(element, position, plainName(local), value);
}

/** All Attr objects share this one-node store, so `nodeType` and `parentNode` work on them. */
let attrStore: NodeStore | undefined;

export function createAttr(document: Document, name: QualifiedName, value: string): Attr {
  attrStore ??= new NodeStore(
    emptyBuffer(Kind.ATTRIBUTE),
    new DocumentState('', '', DEFAULT_SETTINGS),
  );
  const attr = createUncachedWrapper(Kind.ATTRIBUTE, attrStore, FIRST_NODE) as Attr;
  attr[ATTR] = { attr, name, element: null, value, document };
  return attr;
}

/** A key for `RareData.attrs`. A space can separate the parts, since no local name has one. */
function keyOf({ local, namespace }: QualifiedName): string {
  return namespace === null ? local : `${local} ${namespace}`;
}

function attach(attr: Attr, element: Element): Attr {
  attr[ATTR].element = element;
  (rareData(element).attrs ??= new Map()).set(keyOf(attr[ATTR].name), attr);
  return attr;
}

export function attrAt(element: Element, position: number): Attr | null {
  if (position < 0) return null;
  const store = element[STORE];
  const name = store.attributeName(element[ID], position);
  return (
    element[RARE]?.attrs?.get(keyOf(name)) ??
    attach(createAttr(store.state.document, name, ''), element)
  );
}

/** Before an attribute is removed, copies its value into its Attr object, if it has one. */
function releaseAttr(element: Element, position: number): void {
  const attrs = element[RARE]?.attrs;
  if (attrs === undefined) return;
  const key = keyOf(element[STORE].attributeName(element[ID], position));
  const state = attrs.get(key)?.[ATTR];
  if (state === undefined) return;
  attrs.delete(key);
  state.value = valueAt(element, position)!;
  state.document = nodeDocument(element);
  state.element = null;
  const location = attributeLocation(element, state.name.qualified);
  if (location !== null) state.location = location;
}

export function positionOfAttr(attr: Attr, element: Element): number {
  const { namespace, local } = attr[ATTR].name;
  return positionByNamespace(element, namespace, local);
}

export function attrValue(attr: Attr): string {
  const { element, value } = attr[ATTR];
  return element === null ? value : valueAt(element, positionOfAttr(attr, element))!;
}

// https://dom.spec.whatwg.org/#set-an-existing-attribute-value
export function setAttrValue(attr: Attr, value: string): void {
  const { element } = attr[ATTR];
  if (element === null) attr[ATTR].value = value;
  else write(element, positionOfAttr(attr, element), null, value);
}

// https://dom.spec.whatwg.org/#concept-element-attributes-set
/** Returns the Attr that was replaced. */
export function setAttrNode(element: Element, attr: Attr): Attr | null {
  const state = attr[ATTR];
  if (state.element === element) return attr;
  if (state.element !== null) {
    throw domException('InUseAttributeError', 'The attribute belongs to another element.');
  }
  const position = positionOfAttr(attr, element);
  const replaced = attrAt(element, position);
  if (replaced !== null) releaseAttr(element, position);
  withReactions(() => {
    write(element, position, state.name, state.value);
    attach(attr, element);
  });
  return replaced;
}

/** Removes the attribute at a position and returns its Attr. */
export function takeAt(element: Element, position: number): Attr {
  const attr = attrAt(element, position);
  if (attr === null) throw domException('NotFoundError', 'The element has no such attribute.');
  removeAt(element, position);
  return attr;
}
