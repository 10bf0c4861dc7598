import { serialize, type SerializerArguments } from '../serialize/serialize';
import { clone } from './clone';
import { compareDocumentPosition, isEqualNode, rootOf } from './compare';
import type { Document } from './document';
import type { Element } from './element';
import { insert, remove, replace } from './mutation';
import { lookupNamespace, lookupPrefix } from './namespaces';
import { NodeList } from './node-list';
import { DocumentPosition, NodeType, setDefaults } from './node-types';
import { CHILD_NODES, KEY } from './slots';
import { normalize } from './text-content';
import { isLegacy } from './versions';

type NodeConstants = typeof NodeType & typeof DocumentPosition;

export interface GetRootNodeOptions {
  composed?: boolean;
}

export interface Node extends NodeConstants {}

/**
 * As in xmldom, a node's links and names are ordinary properties, so that nodes of a real xmldom
 * can share a tree with these. Each kind of node sets its own in its constructor: shared code
 * would meet too many shapes for V8 to make those writes fast.
 */
export abstract class Node {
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

  declare readonly nodeType: number;
  declare nodeName: string;
  declare namespaceURI: string | null;
  declare prefix: string | null;
  declare localName: string | null;
  declare ownerDocument: Document | null;
  declare parentNode: Node | null;
  declare previousSibling: Node | null;
  declare nextSibling: Node | null;
  declare readonly baseURI: 'about:blank';
  /** Where the node starts in its source, if the parser's `locator` was on. */
  declare lineNumber?: number;
  declare columnNumber?: number;
  /** @internal */
  declare [CHILD_NODES]: NodeList | null;

  /** @internal */
  constructor(key: typeof KEY) {
    if (key !== KEY) throw new TypeError('Illegal constructor');
  }

  get childNodes(): NodeList {
    // In xmldom 0.8, a node that cannot have children has no list of them.
    if (isLegacy(this)) return null as never;
    return (this[CHILD_NODES] ??= new NodeList());
  }

  set childNodes(list: NodeList) {
    this[CHILD_NODES] = list;
  }

  get parentElement(): Element | null {
    const parent = this.parentNode;
    return parent?.nodeType === NodeType.ELEMENT_NODE ? (parent as Element) : null;
  }

  get isConnected(): boolean {
    return rootOf(this).nodeType === NodeType.DOCUMENT_NODE;
  }

  get textContent(): string | null {
    return this.nodeValue;
  }

  set textContent(text: string | null) {
    this.nodeValue = text;
  }

  getRootNode(_options?: GetRootNodeOptions): Node {
    return rootOf(this);
  }

  hasChildNodes(): boolean {
    return Boolean(this.firstChild);
  }

  hasAttributes(): boolean {
    return false;
  }

  contains(other: Node | null | undefined): boolean {
    while (other && other !== this) other = other.parentNode;
    return other === this;
  }

  isSameNode(other: Node | null): boolean {
    return this === other;
  }

  isEqualNode(other: Node | null): boolean {
    return other ? isEqualNode(this, other) : false;
  }

  compareDocumentPosition(other: Node): number {
    return compareDocumentPosition(this, other);
  }

  insertBefore<T extends Node>(node: T, child: Node | null): T {
    insert(this, node, child ?? null);
    return node;
  }

  appendChild<T extends Node>(node: T): T {
    return this.insertBefore(node, null);
  }

  replaceChild<T extends Node>(node: Node, child: T): T {
    replace(this, node, child ?? null);
    return child;
  }

  removeChild<T extends Node>(child: T): T {
    remove(this, child);
    return child;
  }

  cloneNode(deep?: boolean): Node {
    return clone(this, Boolean(deep));
  }

  normalize(): void {
    normalize(this);
  }

  isSupported(_feature: string, _version?: string): true {
    return true;
  }

  /** As in xmldom, the prefix of the default namespace is the empty string. */
  lookupPrefix(namespace: string | null): string | null {
    return lookupPrefix(this, namespace);
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    return lookupNamespace(this, prefix);
  }

  /** As in xmldom, and unlike the standard, it tells whether nothing declares the namespace. */
  isDefaultNamespace(namespace: string | null): boolean {
    return lookupPrefix(this, namespace) === null;
  }

  toString(...options: SerializerArguments): string {
    return serialize([this], options);
  }
}

// Some kinds of node replace these with accessors, which TypeScript allows only for an interface.
export interface Node {
  get nodeValue(): string | null;
  set nodeValue(value: string | null);
  get firstChild(): Node | null;
  set firstChild(node: Node | null);
  get lastChild(): Node | null;
  set lastChild(node: Node | null);
}

Object.assign(Node, NodeType, DocumentPosition);
setDefaults(Node, {
  ...NodeType,
  ...DocumentPosition,
  ownerDocument: null,
  parentNode: null,
  previousSibling: null,
  nextSibling: null,
  firstChild: null,
  lastChild: null,
  nodeValue: null,
  namespaceURI: null,
  prefix: null,
  localName: null,
  baseURI: 'about:blank',
});
