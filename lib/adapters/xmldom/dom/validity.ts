// What xmldom checks of https://dom.spec.whatwg.org/#concept-node-ensure-pre-insertion-validity,
// with its messages.

import { ExceptionCode } from '../errors';
import type { Document } from './document';
import type { Node } from './node';
import { NodeType } from './node-types';
import type { ParentNode } from './parent-node';
import { UNREAD_CHILDREN } from './slots';
import { exceptionFor, isLegacy } from './versions';

const { DOCUMENT_FRAGMENT_NODE, DOCUMENT_NODE, DOCUMENT_TYPE_NODE, ELEMENT_NODE, TEXT_NODE } =
  NodeType;

function canHaveChildren({ nodeType }: Node): boolean {
  return (
    nodeType === ELEMENT_NODE || nodeType === DOCUMENT_NODE || nodeType === DOCUMENT_FRAGMENT_NODE
  );
}

function canBeIn(parent: Node, node: Node): boolean {
  switch (node.nodeType) {
    case ELEMENT_NODE:
    case TEXT_NODE:
    case DOCUMENT_FRAGMENT_NODE:
    case NodeType.COMMENT_NODE:
    case NodeType.PROCESSING_INSTRUCTION_NODE:
      return true;
    case NodeType.CDATA_SECTION_NODE:
      return parent.nodeType !== DOCUMENT_NODE || !isLegacy(parent);
    case DOCUMENT_TYPE_NODE:
      return parent.nodeType === DOCUMENT_NODE || isLegacyElement(parent);
    case NodeType.ENTITY_REFERENCE_NODE:
    case NodeType.ATTRIBUTE_NODE:
    case DOCUMENT_NODE:
      return isLegacyElement(parent);
    default:
      return false;
  }
}

/** In xmldom 0.8, an element takes any node, even a whole document. */
function isLegacyElement(node: Node): boolean {
  return node.nodeType === ELEMENT_NODE && isLegacy(node);
}

function isInclusiveAncestor(node: Node, other: Node): boolean {
  // Most new nodes are empty, so a deep tree is built in linear time.
  if ((node as ParentNode)[UNREAD_CHILDREN] || !node.firstChild) return node === other;
  let ancestor: Node | null = other;
  while (ancestor && ancestor !== node) ancestor = ancestor.parentNode;
  return ancestor === node;
}

/** The first node of a type, from one sibling on and before another. */
function findType(from: Node | null, type: number, end: Node | null = null): Node | null {
  for (let node = from; node && node !== end; node = node.nextSibling) {
    if (node.nodeType === type) return node;
  }
  return null;
}

function faultInDocument(
  document: Document,
  node: Node,
  child: Node | null,
  replaces: boolean,
): string | null {
  const replaced = replaces ? child : null;
  const root = document.documentElement;
  const hasRoomForElement = (): boolean =>
    (!root || root === replaced) &&
    !findType(replaced ? replaced.nextSibling : child, DOCUMENT_TYPE_NODE);
  switch (node.nodeType) {
    case DOCUMENT_FRAGMENT_NODE: {
      const element = findType(node.firstChild, ELEMENT_NODE);
      if (
        findType(node.firstChild, TEXT_NODE) ||
        (element && findType(element.nextSibling, ELEMENT_NODE))
      ) {
        return 'More than one element or text in fragment';
      }
      return element && !hasRoomForElement()
        ? 'Element in fragment can not be inserted before doctype'
        : null;
    }
    case ELEMENT_NODE:
      return hasRoomForElement() ? null : 'Only one element can be added and only after doctype';
    case DOCUMENT_TYPE_NODE: {
      const doctype = findType(document.firstChild, DOCUMENT_TYPE_NODE);
      if (doctype && doctype !== replaced) return 'Only one doctype is allowed';
      if (!findType(document.firstChild, ELEMENT_NODE, child)) return null;
      return child
        ? 'Doctype can only be inserted before an element'
        : 'Doctype can not be appended since element is present';
    }
    default:
      return null;
  }
}

function fault(parent: Node, node: Node, child: Node | null, replaces: boolean): string | null {
  if (!canBeIn(parent, node)) {
    return `Unexpected node type ${node.nodeType} for parent node type ${parent.nodeType}`;
  }
  // xmldom lacks this check, and makes a cycle in which the next walk never ends.
  if (isInclusiveAncestor(node, parent)) return 'A node can not be inserted into itself';
  return parent.nodeType === DOCUMENT_NODE
    ? faultInDocument(parent as Document, node, child, replaces)
    : null;
}

/** Throws unless a node may go before a child of the parent, or in its place. */
export function checkInsertion(
  parent: Node,
  node: Node,
  child: Node | null,
  replaces: boolean,
): void {
  const { HIERARCHY_REQUEST_ERR, NOT_FOUND_ERR } = ExceptionCode;
  if (!canHaveChildren(parent)) {
    throw exceptionFor(
      parent,
      HIERARCHY_REQUEST_ERR,
      `Unexpected parent node type ${parent.nodeType}`,
    );
  }
  if (child && child.parentNode !== parent) {
    throw exceptionFor(parent, NOT_FOUND_ERR, 'child not in parent');
  }
  const message = fault(parent, node, child, replaces);
  if (message !== null) throw exceptionFor(parent, HIERARCHY_REQUEST_ERR, message);
}
