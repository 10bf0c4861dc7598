import { NAMESPACE } from '../conventions';
import { Attr } from './attr';
import type { Document } from './document';
import { NamedNodeMap, noteAttributeChange, take } from './named-node-map';
import { declarationsOf, extractName, plainName, type NodeName } from './namespaces';
import { NodeType, setDefaults } from './node-types';
import { ParentNode } from './parent-node';
import type { ParsedTree } from './parsed-tree';
import {
  ATTRIBUTES,
  CHILD_NODES,
  FIRST,
  ID,
  KEY,
  LAST,
  UNREAD_ATTRIBUTES,
  UNREAD_CHILDREN,
} from './slots';
import { isLegacy } from './versions';

/** `null` if there is no such attribute. It makes no `Attr` for one that is unread. */
function valueOf(element: Element, qualifiedName: string): string | null {
  const tree = element[UNREAD_ATTRIBUTES];
  if (tree) return tree.attributeValue(element[ID], nameIn(element, qualifiedName));
  return element[ATTRIBUTES]?.getNamedItem(qualifiedName)?.value ?? null;
}

function nameIn(element: Element, name: string): string {
  return element._isInHTMLDocumentAndNamespace() ? name.toLowerCase() : name;
}

/** xmldom 0.9 changes the attribute that is there, and 0.8 puts a new one in its place. */
function setValue(element: Element, old: Attr | null, name: NodeName, value: string): void {
  if (old && !isLegacy(element)) {
    old.value = `${value}`;
    noteAttributeChange(element);
  } else {
    element.setAttributeNode(new Attr(KEY, element.ownerDocument, name, `${value}`));
  }
}

export class Element extends ParentNode {
  declare readonly nodeType: 1;
  declare tagName: string;
  /** @internal */
  declare [ATTRIBUTES]: NamedNodeMap | null;
  /** @internal */
  declare [UNREAD_ATTRIBUTES]: ParsedTree | null;

  /** @internal */
  constructor(key: typeof KEY, document: Document, name?: NodeName) {
    super(key);
    this.ownerDocument = document;
    this.parentNode = this.previousSibling = this.nextSibling = null;
    this.tagName = this.nodeName = name ? name.nodeName : '';
    this.localName = name ? name.localName : null;
    this.prefix = name ? name.prefix : null;
    this.namespaceURI = name ? name.namespaceURI : null;
    this[FIRST] = this[LAST] = this[CHILD_NODES] = this[ATTRIBUTES] = null;
    this[UNREAD_CHILDREN] = this[UNREAD_ATTRIBUTES] = null;
    this[ID] = 0;
  }

  get attributes(): NamedNodeMap {
    this[UNREAD_ATTRIBUTES]?.readAttributes(this);
    let map = this[ATTRIBUTES];
    if (map === null) {
      map = this[ATTRIBUTES] = new NamedNodeMap();
      map._ownerElement = this;
      map.length = 0;
    }
    return map;
  }

  set attributes(map: NamedNodeMap) {
    this[UNREAD_ATTRIBUTES] = null;
    this[ATTRIBUTES] = map;
  }

  /** @internal Programs read this field of xmldom to give XPath a document's prefixes. */
  get _nsMap(): Record<string, string> {
    return Object.setPrototypeOf(Object.fromEntries(declarationsOf(this)), null);
  }

  /** @internal It has xmldom's name. */
  _isInHTMLDocumentAndNamespace(): boolean {
    return this.ownerDocument.type === 'html' && this.namespaceURI === NAMESPACE.HTML;
  }

  getQualifiedName(): string {
    return this.prefix ? `${this.prefix}:${this.localName}` : this.localName!;
  }

  override hasAttributes(): boolean {
    return this[UNREAD_ATTRIBUTES] !== null || Boolean(this[ATTRIBUTES]?.length);
  }

  getAttributeNames(): string[] {
    return Array.from(this.attributes, ({ name }) => name);
  }

  hasAttribute(qualifiedName: string): boolean {
    return valueOf(this, qualifiedName) !== null;
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    return this.getAttributeNodeNS(namespace, localName) !== null;
  }

  /** With the rules of xmldom 0.8, an absent attribute gives the empty string. */
  getAttribute(qualifiedName: string): string | null {
    return valueOf(this, qualifiedName) ?? (isLegacy(this) ? '' : null);
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    return this.getAttributeNodeNS(namespace, localName)?.value ?? (isLegacy(this) ? '' : null);
  }

  getAttributeNode(qualifiedName: string): Attr | null {
    return this.attributes.getNamedItem(qualifiedName);
  }

  getAttributeNodeNS(namespace: string | null, localName: string): Attr | null {
    return this.attributes.getNamedItemNS(namespace, localName);
  }

  setAttribute(qualifiedName: string, value: string): void {
    const name = nameIn(this, qualifiedName);
    setValue(this, this.getAttributeNode(name), plainName(name), value);
  }

  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    const name = extractName(namespace, qualifiedName, isLegacy(this));
    setValue(this, this.getAttributeNodeNS(namespace, name.localName!), name, value);
  }

  setAttributeNode(attribute: Attr): Attr | null {
    return this.attributes.setNamedItem(attribute);
  }

  setAttributeNodeNS(attribute: Attr): Attr | null {
    return this.attributes.setNamedItemNS(attribute);
  }

  removeAttribute(qualifiedName: string): void {
    const attribute = this.getAttributeNode(qualifiedName);
    if (attribute) this.removeAttributeNode(attribute);
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    const attribute = this.getAttributeNodeNS(namespace, localName);
    if (attribute) this.removeAttributeNode(attribute);
  }

  /** As in xmldom, another element's attribute removes the one of the same name. */
  removeAttributeNode(attribute: Attr): Attr {
    const { nodeName } = attribute;
    const own = attribute.ownerElement === this ? attribute : this.getAttributeNode(nodeName);
    return take(this.attributes, own, nodeName);
  }
}

setDefaults(Element, { nodeType: NodeType.ELEMENT_NODE });
