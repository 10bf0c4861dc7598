import * as Kind from '../native/generated/kinds';
import * as Known from '../native/generated/names';
import { closest, matches } from '../native/queries';
import { requireArguments, soleString, toDOMString, toNullableString } from '../webidl/conversions';
import { checkThisInMixins, defineInterface, include } from '../webidl/interface';
import { insertAdjacent, type InsertPosition } from './algorithms/adjacent';
import {
  attrAt,
  attributeNames,
  findByName,
  nameAsMatched,
  positionByName,
  positionByNamespace,
  positionOfAttr,
  removeAt,
  setAt,
  setAttributeValue,
  setAttrNode,
  takeAt,
  valueAt,
} from './algorithms/attributes';
import { createText } from './algorithms/create';
import { selectorModeOf } from './algorithms/queries';
import { plainName, validateAndExtract, validateName } from './algorithms/validation';
import type { Attr } from './attr';
import { CHILD_NODE_UNSCOPABLES, ChildNode, NonDocumentTypeChildNode } from './child-node';
import type { Document } from './document';
import { createTokenList, type DOMTokenList } from './dom-token-list';
import { ElementCollections, NonElementParentNode } from './element-lookups';
import type {
  HTMLElementTagNameMap,
  MathMLElementTagNameMap,
  SVGElementTagNameMap,
} from './forward-types';
import { locate } from './last-node-cache';
import { createNamedNodeMap, type NamedNodeMap } from './named-node-map';
import { Node, tagNameOf } from './node';
import { isNode, toAttr, toElement } from './node-checks';
import { PARENT_NODE_UNSCOPABLES, ParentNode } from './parent-node';
import { rareData, sameObject } from './rare-data';
import { ShadowHost, ShadowSerialization } from './shadow-host';
import { ATTR, ID, STORE } from './slots';
import { Slottable } from './slottable';
import { registerKind, wrapOrNull, wrapperFactory } from './wrappers';

export interface Element
  extends
    ParentNode,
    ChildNode,
    NonDocumentTypeChildNode,
    ElementCollections,
    NonElementParentNode,
    Slottable,
    ShadowHost,
    ShadowSerialization {
  get ownerDocument(): Document;
  get textContent(): string;
  set textContent(value: string | null);
}

export class Element extends Node {
  get namespaceURI(): string | null {
    return this[STORE].namespaceOf(this[ID]);
  }

  get prefix(): string | null {
    return this[STORE].nameOf(this[ID]).prefix;
  }

  get localName(): string {
    return this[STORE].nameOf(this[ID]).local;
  }

  get tagName(): string {
    const { store, head } = locate(this);
    return tagNameOf(store, head);
  }

  get id(): string {
    return this[STORE].attribute(this[ID], Known.ID) ?? '';
  }

  set id(value: string) {
    setAttributeValue(this, 'id', toDOMString(value));
  }

  get className(): string {
    return this[STORE].attribute(this[ID], Known.CLASS) ?? '';
  }

  set className(value: string) {
    setAttributeValue(this, 'class', toDOMString(value));
  }

  get classList(): DOMTokenList {
    return (rareData(this).classList ??= createTokenList(this, 'class'));
  }

  set classList(value: string) {
    setAttributeValue(this, 'class', toDOMString(value));
  }

  get part(): DOMTokenList {
    return sameObject(this, 'part', () => createTokenList(this, 'part'));
  }

  set part(value: string) {
    setAttributeValue(this, 'part', toDOMString(value));
  }

  get slot(): string {
    return this[STORE].attribute(this[ID], Known.SLOT) ?? '';
  }

  set slot(value: string) {
    setAttributeValue(this, 'slot', toDOMString(value));
  }

  hasAttributes(): boolean {
    return this[STORE].attributeCount(this[ID]) !== 0;
  }

  get attributes(): NamedNodeMap {
    return (rareData(this).attributes ??= createNamedNodeMap(this));
  }

  getAttributeNames(): string[] {
    return attributeNames(this).map(({ qualified }) => qualified);
  }

  getAttribute(qualifiedName: string): string | null {
    const name = soleString(arguments.length, qualifiedName, 'getAttribute');
    const store = this[STORE];
    const id = this[ID];
    const position = findByName(store, id, name);
    return position < 0 ? null : store.attributeValue(id, position);
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    requireArguments(arguments.length, 2, 'getAttributeNS');
    return valueAt(
      this,
      positionByNamespace(this, toNullableString(namespace), toDOMString(localName)),
    );
  }

  // https://dom.spec.whatwg.org/#dom-element-setattribute
  setAttribute(qualifiedName: string, value: string): void {
    requireArguments(arguments.length, 2, 'setAttribute');
    const name = toDOMString(qualifiedName);
    const text = toDOMString(value);
    validateName(name, 'attribute name');
    setAt(this, positionByName(this, name), plainName(nameAsMatched(this, name)), text);
  }

  // https://dom.spec.whatwg.org/#dom-element-setattributens
  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    requireArguments(arguments.length, 3, 'setAttributeNS');
    const [uri, qualified, text] = [
      toNullableString(namespace),
      toDOMString(qualifiedName),
      toDOMString(value),
    ];
    const name = validateAndExtract(uri, qualified, 'attribute name');
    setAt(this, positionByNamespace(this, name.namespace, name.local), name, text);
  }

  removeAttribute(qualifiedName: string): void {
    removeAt(
      this,
      positionByName(this, soleString(arguments.length, qualifiedName, 'removeAttribute')),
    );
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    requireArguments(arguments.length, 2, 'removeAttributeNS');
    removeAt(this, positionByNamespace(this, toNullableString(namespace), toDOMString(localName)));
  }

  // https://dom.spec.whatwg.org/#dom-element-toggleattribute
  toggleAttribute(qualifiedName: string, force: boolean | undefined = undefined): boolean {
    const name = soleString(arguments.length, qualifiedName, 'toggleAttribute');
    validateName(name, 'attribute name');
    const position = positionByName(this, name);
    const isWanted = force === undefined ? position < 0 : Boolean(force);
    if (!isWanted) removeAt(this, position);
    else if (position < 0) setAt(this, position, plainName(nameAsMatched(this, name)), '');
    return isWanted;
  }

  hasAttribute(qualifiedName: string): boolean {
    return positionByName(this, soleString(arguments.length, qualifiedName, 'hasAttribute')) >= 0;
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    requireArguments(arguments.length, 2, 'hasAttributeNS');
    return positionByNamespace(this, toNullableString(namespace), toDOMString(localName)) >= 0;
  }

  getAttributeNode(qualifiedName: string): Attr | null {
    return attrAt(
      this,
      positionByName(this, soleString(arguments.length, qualifiedName, 'getAttributeNode')),
    );
  }

  getAttributeNodeNS(namespace: string | null, localName: string): Attr | null {
    requireArguments(arguments.length, 2, 'getAttributeNodeNS');
    return attrAt(
      this,
      positionByNamespace(this, toNullableString(namespace), toDOMString(localName)),
    );
  }

  setAttributeNode(attr: Attr): Attr | null {
    return setAttrNode(this, toAttr(attr, 'setAttributeNode'));
  }

  setAttributeNodeNS(attr: Attr): Attr | null {
    return setAttrNode(this, toAttr(attr, 'setAttributeNodeNS'));
  }

  removeAttributeNode(attr: Attr): Attr {
    const isOwn = toAttr(attr, 'removeAttributeNode')[ATTR].element === this;
    return takeAt(this, isOwn ? positionOfAttr(attr, this) : -1);
  }

  closest<K extends keyof HTMLElementTagNameMap>(selector: K): HTMLElementTagNameMap[K] | null;
  closest<K extends keyof SVGElementTagNameMap>(selector: K): SVGElementTagNameMap[K] | null;
  closest<K extends keyof MathMLElementTagNameMap>(selector: K): MathMLElementTagNameMap[K] | null;
  closest<E extends Element = Element>(selectors: string): E | null;
  // https://dom.spec.whatwg.org/#dom-element-closest
  closest<E extends Element = Element>(selectors: string): E | null {
    const text = soleString(arguments.length, selectors, 'closest');
    const store = this[STORE];
    return wrapOrNull<E>(store, closest(store, this[ID], text, selectorModeOf(this)));
  }

  matches<K extends keyof HTMLElementTagNameMap>(selectors: K): this is HTMLElementTagNameMap[K];
  matches<K extends keyof SVGElementTagNameMap>(selectors: K): this is SVGElementTagNameMap[K];
  matches<K extends keyof MathMLElementTagNameMap>(
    selectors: K,
  ): this is MathMLElementTagNameMap[K];
  matches(selectors: string): boolean;
  // https://dom.spec.whatwg.org/#dom-element-matches
  matches(selectors: string): boolean {
    const text = soleString(arguments.length, selectors, 'matches');
    return matches(this[STORE], this[ID], text, selectorModeOf(this));
  }

  webkitMatchesSelector(selectors: string): boolean {
    const text = soleString(arguments.length, selectors, 'webkitMatchesSelector');
    return matches(this[STORE], this[ID], text, selectorModeOf(this));
  }

  insertAdjacentElement(where: InsertPosition, element: Element): Element | null {
    return insertAdjacent(this, toDOMString(where), toElement(element, 'insertAdjacentElement'));
  }

  insertAdjacentText(where: InsertPosition, data: string): void {
    requireArguments(arguments.length, 2, 'insertAdjacentText');
    insertAdjacent(this, toDOMString(where), createText(this, toDOMString(data)));
  }
}

include(
  Element,
  ParentNode,
  ChildNode,
  NonDocumentTypeChildNode,
  ElementCollections,
  NonElementParentNode,
  Slottable,
  ShadowHost,
  ShadowSerialization,
);
checkThisInMixins(Element, isNode);
defineInterface(Element, {
  unscopables: ['slot', ...PARENT_NODE_UNSCOPABLES, ...CHILD_NODE_UNSCOPABLES],
});
registerKind(Kind.ELEMENT, wrapperFactory(Element));
