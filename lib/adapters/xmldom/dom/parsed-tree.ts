// A parsed element stays in a native tree. Its children become objects when a program first asks
// for one, and so do its attributes. Edits change those objects and never the native tree: xmldom
// lets a program assign to any field of a node, and mix the nodes of several documents.

import * as Kind from '../../../native/generated/kinds';
import type { ParsedElement } from '../../../native/xmldom';
import { Attr } from './attr';
import { CDATASection, Comment, ProcessingInstruction, Text } from './character-data';
import type { Document } from './document';
import { Element } from './element';
import type { NodeName } from './namespaces';
import type { Node } from './node';
import type { ParentNode } from './parent-node';
import { FIRST, ID, KEY, LAST, UNREAD_ATTRIBUTES, UNREAD_CHILDREN } from './slots';

export interface Position {
  lineNumber: number;
  columnNumber: number;
}

export class ParsedTree {
  readonly store: ParsedElement;
  /** Where the root starts in its source, or `null` if nodes get no positions. */
  readonly #origin: Position | null;
  /** xmldom 0.8 gives `undefined` for a parsed name that has no namespace. */
  readonly #noNamespace: null;
  readonly #names = new Map<number, NodeName>();

  constructor(store: ParsedElement, origin: Position | null, isLegacy: boolean) {
    this.store = store;
    this.#origin = origin;
    this.#noNamespace = isLegacy ? (undefined as never) : null;
  }

  readRoot(document: Document): Element {
    return this.#readNode(this.store.root, document) as Element;
  }

  readChildren(parent: ParentNode): void {
    const { store } = this;
    parent[UNREAD_CHILDREN] = null;
    let previous: Node | null = null;
    for (let id = store.firstChild(parent[ID]); id !== 0; id = store.nextSibling(id)) {
      const node = this.#readNode(id, parent.ownerDocument);
      node.parentNode = parent;
      node.previousSibling = previous;
      if (previous === null) parent[FIRST] = node;
      else previous.nextSibling = node;
      previous = node;
    }
    parent[LAST] = previous;
  }

  readAttributes(element: Element): void {
    const { store } = this;
    element[UNREAD_ATTRIBUTES] = null;
    const { attributes, ownerDocument } = element;
    const id = element[ID];
    const count = store.attributeCount(id);
    for (let index = 0; index < count; index++) {
      const name = this.#name(store.attributeNameId(id, index));
      const attribute = new Attr(KEY, ownerDocument, name, store.attributeValue(id, index));
      attribute.ownerElement = element;
      this.#locate(attribute, store.attributePositions, store.firstAttributeNumber(id) + index);
      attributes[index] = attribute;
    }
    attributes.length = count;
  }

  attributeValue(id: number, qualifiedName: string): string | null {
    const { store } = this;
    for (let index = 0, count = store.attributeCount(id); index < count; index++) {
      if (store.attributeName(id, index).qualified === qualifiedName) {
        return store.attributeValue(id, index);
      }
    }
    return null;
  }

  /** Adds to `found` the elements with a matching name, below one whose children are unread. */
  findDescendants(root: Element, matches: (name: NodeName) => boolean, found: Element[]): void {
    const { store } = this;
    const end = store.subtreeEnd(root[ID]);
    // `node` is the object for `at`, and moves on to each match. `ends` has where each subtree
    // around it ends.
    let node: Node = root;
    let at = root[ID];
    const ends = [end];
    for (let id = at + 1; id < end; id++) {
      if (!store.isElement(id) || !matches(this.#name(store.nameId(id)))) continue;
      while (at !== id) {
        const parentEnd = ends[ends.length - 1];
        const next = node === root ? 0 : store.nextSibling(at);
        if (id >= parentEnd) {
          ends.pop();
          node = node.parentNode!;
          at = store.parent(at);
        } else if (next !== 0 && id >= next) {
          node = node.nextSibling!;
          at = next;
        } else {
          ends.push(next || parentEnd);
          node = node.firstChild!;
          at = store.firstChild(at);
        }
      }
      found.push(node as Element);
    }
  }

  /** Sets a locator to the last node or attribute of the source, where xmldom's would be. */
  locateLast(locator: Partial<Position>): void {
    const { store } = this;
    const last = store.nodeCount - 1;
    if (store.attributeCount(last) === 0) this.#locate(locator, store.nodePositions, last);
    else this.#locate(locator, store.attributePositions, store.attributePositions.length / 2 - 1);
  }

  #locate(target: Partial<Position>, positions: Uint32Array, index: number): void {
    const origin = this.#origin;
    if (origin === null) return;
    const line = positions[2 * index];
    target.lineNumber = origin.lineNumber + line - 1;
    target.columnNumber = positions[2 * index + 1] + (line === 1 ? origin.columnNumber - 1 : 0);
  }

  #name(id: number): NodeName {
    let name = this.#names.get(id);
    if (name === undefined) {
      const { qualified, local, prefix, namespace } = this.store.name(id);
      const namespaceURI = namespace ?? this.#noNamespace;
      this.#names.set(id, (name = { nodeName: qualified, localName: local, prefix, namespaceURI }));
    }
    return name;
  }

  #readNode(id: number, document: Document): Node {
    const node = this.#createNode(id, document);
    this.#locate(node, this.store.nodePositions, id);
    return node;
  }

  #createNode(id: number, document: Document): Node {
    const { store } = this;
    switch (store.kind(id)) {
      case Kind.ELEMENT: {
        const element = new Element(KEY, document, this.#name(store.nameId(id)));
        element[ID] = id;
        if (store.firstChild(id) !== 0) element[UNREAD_CHILDREN] = this;
        if (store.attributeCount(id) !== 0) element[UNREAD_ATTRIBUTES] = this;
        return element;
      }
      case Kind.TEXT:
        return new Text(KEY, document, store.data(id));
      case Kind.CDATA:
        return new CDATASection(KEY, document, store.data(id));
      case Kind.COMMENT:
        return new Comment(KEY, document, store.data(id));
      default:
        return new ProcessingInstruction(KEY, document, store.data(id), store.nameOf(id).qualified);
    }
  }
}
