import type { Attr } from './attr';
import type { Document } from './document';
import type { DocumentType } from './other-nodes';
import type { Element } from './element';
import { link } from './mutation';
import type { Node } from './node';
import { NodeType } from './node-types';
import { ID, KEY, LEGACY, UNREAD_ATTRIBUTES, UNREAD_CHILDREN } from './slots';

/** Copies a node without its attributes and its children. */
export type CopyAlone = (node: Node, document: Document | null) => Node;

/** As in xmldom, a copy has each own property that is no object, even one that a program added. */
export function copyOwnProperties(node: Node, document: Document | null): Node {
  const Kind = node.constructor as new (key: typeof KEY, document: Document | null) => Node;
  const copy = new Kind(KEY, document);
  const from = node as unknown as Record<string, unknown>;
  for (const key of Object.keys(node)) {
    const value = from[key];
    if (typeof value !== 'object' && value !== undefined)
      (copy as unknown as typeof from)[key] = value;
  }
  return copy;
}

/** A native tree never changes, so a copy shares whatever is still unread. */
function copyWithAttributes(
  node: Node,
  document: Document | null,
  deep: boolean,
  copyAlone: CopyAlone,
): Node {
  const copy = copyAlone(node, document);
  if (node.nodeType !== NodeType.ELEMENT_NODE) return copy;
  const [from, to] = [node as Element, copy as Element];
  to[ID] = from[ID] ?? 0;
  to[UNREAD_CHILDREN] = (deep && from[UNREAD_CHILDREN]) || null;
  to[UNREAD_ATTRIBUTES] = from[UNREAD_ATTRIBUTES] ?? null;
  if (!to[UNREAD_ATTRIBUTES] && from.hasAttributes()) {
    const { attributes } = to;
    for (let index = 0; index < from.attributes.length; index++) {
      const attribute = copyAlone(from.attributes[index], document) as Attr;
      attribute.ownerElement = to;
      attributes[attributes.length++] = attribute;
    }
  }
  return copy;
}

function copyDescendants(root: Node, rootCopy: Node, copyAlone: CopyAlone): void {
  const document = rootCopy.ownerDocument;
  const pending: [Node, Node][] = [[root, rootCopy]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [parent, parentCopy] = pair;
    if ((parentCopy as Element)[UNREAD_CHILDREN]) continue;
    for (let child = parent.firstChild; child; child = child.nextSibling) {
      const copy = copyWithAttributes(child, document, true, copyAlone);
      link(parentCopy, copy, null);
      if (child.nodeType === NodeType.ELEMENT_NODE) pending.push([child, copy]);
      else if (child === (parent as Document).doctype)
        (parentCopy as Document).doctype = copy as DocumentType;
    }
  }
}

export function clone(
  node: Node,
  deep: boolean,
  document: Document | null = node.ownerDocument,
  copyAlone: CopyAlone = copyOwnProperties,
): Node {
  const copy = copyWithAttributes(node, document, deep, copyAlone);
  if (node.nodeType === NodeType.DOCUMENT_NODE) {
    const [from, to] = [node as Document, copy as Document];
    to[LEGACY] = from[LEGACY] === true;
    to.implementation = from.implementation;
  }
  if (deep) copyDescendants(node, copy, copyAlone);
  return copy;
}
