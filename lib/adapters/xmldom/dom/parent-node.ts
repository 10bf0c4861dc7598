import type { Document } from './document';
import type { Element } from './element';
import { Node } from './node';
import { LiveNodeList, NodeList } from './node-list';
import { NodeType } from './node-types';
import type { ParsedTree } from './parsed-tree';
import { byClassNames, byNamespace, byTagName } from './queries';
import { CHILD_NODES, FIRST, ID, LAST, UNREAD_CHILDREN } from './slots';
import { descendantText, replaceAllWithText } from './text-content';

function childElements(parent: Node): Element[] {
  const elements: Element[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === NodeType.ELEMENT_NODE) elements.push(child as Element);
  }
  return elements;
}

/** What elements, fragments and documents share. A parsed element's children are made on first use. */
export abstract class ParentNode extends Node {
  /** @internal */
  declare [FIRST]: Node | null;
  /** @internal */
  declare [LAST]: Node | null;
  /** @internal */
  declare [UNREAD_CHILDREN]: ParsedTree | null;
  /** @internal */
  declare [ID]: number;
  declare ownerDocument: Document;

  override get firstChild(): Node | null {
    this[UNREAD_CHILDREN]?.readChildren(this);
    return this[FIRST];
  }

  override set firstChild(node: Node | null) {
    this[UNREAD_CHILDREN]?.readChildren(this);
    this[FIRST] = node;
  }

  override get lastChild(): Node | null {
    this[UNREAD_CHILDREN]?.readChildren(this);
    return this[LAST];
  }

  override set lastChild(node: Node | null) {
    this[UNREAD_CHILDREN]?.readChildren(this);
    this[LAST] = node;
  }

  override get childNodes(): NodeList {
    let list = this[CHILD_NODES];
    if (list === null) {
      list = this[CHILD_NODES] = new NodeList();
      let count = 0;
      for (let child = this.firstChild; child; child = child.nextSibling) list[count++] = child;
      list.length = count;
    }
    return list;
  }

  override set childNodes(list: NodeList) {
    this[CHILD_NODES] = list;
  }

  override get textContent(): string | null {
    return this.nodeType === NodeType.DOCUMENT_NODE ? null : descendantText(this);
  }

  override set textContent(text: string | null) {
    if (this.nodeType !== NodeType.DOCUMENT_NODE) replaceAllWithText(this, String(text));
  }

  get children(): LiveNodeList<Element> {
    return new LiveNodeList(this, childElements);
  }

  getElementsByTagName(qualifiedName: string): LiveNodeList<Element> {
    return byTagName(this, qualifiedName);
  }

  getElementsByTagNameNS(namespace: string | null, localName: string): LiveNodeList<Element> {
    return byNamespace(this, namespace, localName);
  }

  getElementsByClassName(classNames: string): LiveNodeList<Element> {
    return byClassNames(this, classNames);
  }
}
