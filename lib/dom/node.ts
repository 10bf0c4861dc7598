import { EventTarget } from './events/event-target';
import * as Kind from '../native/generated/kinds';
import { headKind, headNameId, isHTMLHead } from '../native/head';
import { isInclusiveAncestor, rootOf } from '../native/walks';
import { requireArguments, toDictionary, toNullableString } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { attrValue, setAttrValue } from './algorithms/attributes';
import { documentBaseURL } from './algorithms/base-url';
import { normalize, setData } from './algorithms/character-data';
import { clone } from './algorithms/clone';
import { comparePosition, isEqual } from './algorithms/compare';
import { preInsert, preRemove, replace, stringReplaceAll } from './algorithms/mutation';
import { locateNamespace, locatePrefix } from './algorithms/namespaces';
import { isConnected, shadowIncludingRoot } from './algorithms/shadow';
import type { Attr } from './attr';
import type { ChildNode } from './child-node';
import type { Document } from './document';
import type { Forward } from './forward-types';
import { expectParent, locate } from './last-node-cache';
import { CHILD_NODES } from './lists/filters';
import { LiveList } from './lists/live-list';
import {
  documentStateOf,
  isAttr,
  isCharacterDataKind,
  isDocument,
  kindOf,
  nodeDocument,
  toNode,
  toNullableNode,
} from './node-checks';
import { createLiveNodeList, type NodeListOf } from './node-list';
import type { NodeStore } from './node-store';
import type { ParentNode } from './parent-node';
import { rareData, type RareData } from './rare-data';
import { ATTR, ID, RARE, STORE } from './slots';
import { wrap, wrapOrNull } from './wrappers';

const CONSTANTS = {
  ELEMENT_NODE: 1,
  ATTRIBUTE_NODE: 2,
  TEXT_NODE: 3,
  CDATA_SECTION_NODE: 4,
  ENTITY_REFERENCE_NODE: 5,
  ENTITY_NODE: 6,
  PROCESSING_INSTRUCTION_NODE: 7,
  COMMENT_NODE: 8,
  DOCUMENT_NODE: 9,
  DOCUMENT_TYPE_NODE: 10,
  DOCUMENT_FRAGMENT_NODE: 11,
  NOTATION_NODE: 12,
  DOCUMENT_POSITION_DISCONNECTED: 1,
  DOCUMENT_POSITION_PRECEDING: 2,
  DOCUMENT_POSITION_FOLLOWING: 4,
  DOCUMENT_POSITION_CONTAINS: 8,
  DOCUMENT_POSITION_CONTAINED_BY: 16,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32,
} as const;

type NodeConstants = typeof CONSTANTS;

const FIXED_NAMES: Record<number, string> = {
  [Kind.TEXT]: '#text',
  [Kind.CDATA]: '#cdata-section',
  [Kind.COMMENT]: '#comment',
  [Kind.DOCUMENT]: '#document',
  [Kind.FRAGMENT]: '#document-fragment',
};

// https://dom.spec.whatwg.org/#element-html-uppercased-qualified-name
export function tagNameOf(store: NodeStore, head: number): string {
  const name = store.name(headNameId(head));
  const isUppercase = isHTMLHead(head) && store.state.isHTML;
  return isUppercase ? name.uppercase : name.qualified;
}

function ownValue(node: Node, store: NodeStore, id: number): string | null {
  const kind = store.kind(id);
  if (isCharacterDataKind(kind)) return store.data(id);
  return kind === Kind.ATTRIBUTE ? attrValue(node as Attr) : null;
}

function setOwnValue(node: Node, value: string): void {
  if (isAttr(node)) setAttrValue(node, value);
  else if (isCharacterDataKind(kindOf(node))) setData(node, value);
}

export interface GetRootNodeOptions {
  composed?: boolean;
}

export interface Node extends NodeConstants {}

export class Node extends EventTarget {
  /** @internal */
  declare [STORE]: NodeStore;
  /** @internal */
  declare [ID]: number;
  /** @internal */
  declare [RARE]?: RareData;

  declare static readonly ELEMENT_NODE: 1;
  declare static readonly ATTRIBUTE_NODE: 2;
  declare static readonly TEXT_NODE: 3;
  declare static readonly CDATA_SECTION_NODE: 4;
  declare static readonly ENTITY_REFERENCE_NODE: 5;
  declare static readonly ENTITY_NODE: 6;
  declare static readonly PROCESSING_INSTRUCTION_NODE: 7;
  declare static readonly COMMENT_NODE: 8;
  declare static readonly DOCUMENT_NODE: 9;
  declare static readonly DOCUMENT_TYPE_NODE: 10;
  declare static readonly DOCUMENT_FRAGMENT_NODE: 11;
  declare static readonly NOTATION_NODE: 12;
  declare static readonly DOCUMENT_POSITION_DISCONNECTED: 1;
  declare static readonly DOCUMENT_POSITION_PRECEDING: 2;
  declare static readonly DOCUMENT_POSITION_FOLLOWING: 4;
  declare static readonly DOCUMENT_POSITION_CONTAINS: 8;
  declare static readonly DOCUMENT_POSITION_CONTAINED_BY: 16;
  declare static readonly DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32;

  constructor() {
    super();
    illegalConstructor();
  }

  get nodeType(): number {
    return headKind(locate(this).head);
  }

  get nodeName(): string {
    const { store, id, head } = locate(this);
    const kind = headKind(head);
    if (kind === Kind.ELEMENT) return tagNameOf(store, head);
    if (kind === Kind.ATTRIBUTE) return (this as unknown as Attr)[ATTR].name.qualified;
    return FIXED_NAMES[kind] ?? store.nameOf(id).qualified;
  }

  get baseURI(): string {
    return documentBaseURL(documentStateOf(this));
  }

  get isConnected(): boolean {
    return isConnected(this);
  }

  get ownerDocument(): Document | null {
    return isDocument(this) ? null : nodeDocument(this);
  }

  getRootNode(options: GetRootNodeOptions | undefined = undefined): Node {
    const isComposed = options !== undefined && toDictionary(options, 'The options').composed;
    const store = this[STORE];
    const root = (isComposed ? shadowIncludingRoot : rootOf)(store, this[ID]);
    return root === this[ID] ? this : wrap(store, root);
  }

  get parentNode(): ParentNode | null {
    const store = this[STORE];
    return wrapOrNull(store, store.parent(this[ID]));
  }

  get parentElement(): Forward['HTMLElement'] | null {
    const store = this[STORE];
    const parent = store.parent(this[ID]);
    return parent !== 0 && store.isElement(parent) ? wrap(store, parent) : null;
  }

  hasChildNodes(): boolean {
    return this[STORE].firstChild(this[ID]) !== 0;
  }

  get childNodes(): NodeListOf<ChildNode> {
    return (rareData(this).childNodes ??= createLiveNodeList(
      new LiveList(this, CHILD_NODES),
    )) as NodeListOf<ChildNode>;
  }

  get firstChild(): ChildNode | null {
    const { store, id } = locate(this);
    return wrapOrNull(store, store.firstChild(id));
  }

  get lastChild(): ChildNode | null {
    const store = this[STORE];
    return wrapOrNull(store, store.lastChild(this[ID]));
  }

  get previousSibling(): ChildNode | null {
    const store = this[STORE];
    return wrapOrNull(store, store.previousSibling(this[ID]));
  }

  get nextSibling(): ChildNode | null {
    const { store, id } = locate(this);
    const next = store.nextSibling(id);
    if (next !== 0) return wrap(store, next);
    expectParent(store, id);
    return null;
  }

  get nodeValue(): string | null {
    const { store, id } = locate(this);
    return ownValue(this, store, id);
  }

  set nodeValue(value: string | null) {
    setOwnValue(this, toNullableString(value) ?? '');
  }

  // https://dom.spec.whatwg.org/#dom-node-textcontent
  get textContent(): string | null {
    const store = this[STORE];
    const id = this[ID];
    const kind = store.kind(id);
    return kind === Kind.ELEMENT || kind === Kind.FRAGMENT
      ? store.descendantText(id)
      : ownValue(this, store, id);
  }

  set textContent(value: string | null) {
    const text = toNullableString(value) ?? '';
    const kind = kindOf(this);
    if (kind === Kind.ELEMENT || kind === Kind.FRAGMENT) stringReplaceAll(text, this);
    else setOwnValue(this, text);
  }

  normalize(): void {
    normalize(this);
  }

  cloneNode(subtree: boolean = false): Node {
    return clone(this, Boolean(subtree), this);
  }

  isEqualNode(otherNode: Node | null): boolean {
    requireArguments(arguments.length, 1, 'isEqualNode');
    const other = toNullableNode(otherNode, 'isEqualNode');
    return other !== null && isEqual(this, other);
  }

  isSameNode(otherNode: Node | null): boolean {
    requireArguments(arguments.length, 1, 'isSameNode');
    return toNullableNode(otherNode, 'isSameNode') === this;
  }

  compareDocumentPosition(other: Node): number {
    return comparePosition(this, toNode(other, 'compareDocumentPosition'));
  }

  contains(other: Node | null): boolean {
    requireArguments(arguments.length, 1, 'contains');
    const node = toNullableNode(other, 'contains');
    if (node === null || isAttr(node)) return node === (this as Node);
    return node[STORE] === this[STORE] && isInclusiveAncestor(this[STORE], this[ID], node[ID]);
  }

  lookupPrefix(namespace: string | null): string | null {
    requireArguments(arguments.length, 1, 'lookupPrefix');
    const wanted = toNullableString(namespace);
    return wanted ? locatePrefix(this, wanted) : null;
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    requireArguments(arguments.length, 1, 'lookupNamespaceURI');
    return locateNamespace(this, toNullableString(prefix) || null);
  }

  isDefaultNamespace(namespace: string | null): boolean {
    requireArguments(arguments.length, 1, 'isDefaultNamespace');
    return (toNullableString(namespace) || null) === locateNamespace(this, null);
  }

  insertBefore<T extends Node>(node: T, child: Node | null): T {
    requireArguments(arguments.length, 2, 'insertBefore');
    preInsert(toNode(node, 'insertBefore'), this, toNullableNode(child, 'insertBefore'));
    return node;
  }

  appendChild<T extends Node>(node: T): T {
    preInsert(toNode(node, 'appendChild'), this, null);
    return node;
  }

  replaceChild<T extends Node>(node: Node, child: T): T {
    const replacement = toNode(node, 'replaceChild');
    replace(toNode(child, 'replaceChild'), replacement, this);
    return child;
  }

  removeChild<T extends Node>(child: T): T {
    preRemove(toNode(child, 'removeChild'), this);
    return child;
  }
}

defineInterface(Node, { constants: CONSTANTS });
