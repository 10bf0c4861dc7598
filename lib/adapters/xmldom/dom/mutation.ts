// Changes to children. The checks are xmldom's, which are fewer than the standard's: a document may
// have text, for one.

import { ExceptionCode } from '../errors';
import type { Document } from './document';
import type { Element } from './element';
import type { Node } from './node';
import { insertItem, removeItem } from './node-list';
import { NodeType } from './node-types';
import { ATTRIBUTES, CHILD_NODES, UNREAD_CHILDREN } from './slots';
import { checkInsertion } from './validity';
import { exceptionFor, isLegacy } from './versions';
import { following } from './walk';

/** Puts a node that has no parent before a child, with no checks. */
export function link(parent: Node, node: Node, child: Node | null): void {
  const previous = child ? child.previousSibling : parent.lastChild;
  node.parentNode = parent;
  node.previousSibling = previous;
  node.nextSibling = child;
  if (previous) previous.nextSibling = node;
  else parent.firstChild = node;
  if (child) child.previousSibling = node;
  else parent.lastChild = node;
  const list = parent[CHILD_NODES];
  if (list) insertItem(list, node, child);
  const document = parent.ownerDocument!;
  document._inc++;
  if (parent === document && node.nodeType === NodeType.ELEMENT_NODE) {
    document.documentElement = node as Element;
  }
}

export function unlink(parent: Node, node: Node): void {
  const { previousSibling: previous, nextSibling: next } = node;
  if (previous) previous.nextSibling = next;
  else parent.firstChild = next;
  if (next) next.previousSibling = previous;
  else parent.lastChild = previous;
  node.parentNode = node.previousSibling = node.nextSibling = null;
  const list = parent[CHILD_NODES];
  if (list) removeItem(list, node);
  const document = parent.ownerDocument!;
  document._inc++;
  if (parent === document && node === document.documentElement) document.documentElement = null;
}

/** Runs edits that would each shift the items of `childNodes`, and fills that list once after. */
export function editChildren(parent: Node, edit: () => void): void {
  const list = parent[CHILD_NODES];
  if (!list) return edit();
  parent[CHILD_NODES] = null;
  try {
    edit();
  } finally {
    let count = 0;
    for (let child = parent.firstChild; child; child = child.nextSibling) list[count++] = child;
    for (let index = list.length - 1; index >= count; index--) delete list[index];
    list.length = count;
    parent[CHILD_NODES] = list;
  }
}

/** What is still unread gets its element's document when it is read. */
function adopt(root: Node, document: Document): void {
  for (let node: Node | null = root; node;) {
    node.ownerDocument = document;
    const element = node as Element;
    const attributes = ATTRIBUTES in node ? element[ATTRIBUTES] : element.attributes;
    for (let index = 0; attributes && index < attributes.length; index++) {
      attributes[index].ownerDocument = document;
    }
    node = following(node, root, !element[UNREAD_CHILDREN]);
  }
}

function move(parent: Node, node: Node, child: Node | null): void {
  // The old parent may be a node of a real xmldom, which keeps its own lists.
  node.parentNode?.removeChild(node);
  // As in xmldom 0.8 and the standard. Version 0.9 leaves the old `ownerDocument`.
  if (node.ownerDocument !== parent.ownerDocument) adopt(node, parent.ownerDocument!);
  link(parent, node, child);
}

function place(parent: Node, node: Node, child: Node | null): void {
  if (node.nodeType !== NodeType.DOCUMENT_FRAGMENT_NODE) return move(parent, node, child);
  const moveAll = (): void =>
    editChildren(node, () => {
      while (node.firstChild) move(parent, node.firstChild, child);
    });
  if (child) editChildren(parent, moveAll);
  else moveAll();
}

export function insert(parent: Node, node: Node, child: Node | null): void {
  if (
    parent.nodeType === NodeType.DOCUMENT_NODE &&
    node.nodeType === NodeType.DOCUMENT_FRAGMENT_NODE
  ) {
    // xmldom checks these children one by one, so the fragment may have text.
    while (node.firstChild) insert(parent, node.firstChild, child);
    return;
  }
  checkInsertion(parent, node, child, false);
  if (node !== child) place(parent, node, child);
}

export function replace(parent: Node, node: Node, child: Node | null): void {
  checkInsertion(parent, node, child, true);
  if (node === child) return;
  place(parent, node, child);
  if (child) parent.removeChild(child);
}

export function remove(parent: Node, child: Node): void {
  if (child.parentNode === parent) return unlink(parent, child);
  if (!isLegacy(parent)) {
    throw exceptionFor(parent, ExceptionCode.NOT_FOUND_ERR, "child's parent is not parent");
  }
  // xmldom 0.8 does not look at the parent, so `document.removeChild(descendant)` works there.
  child.parentNode?.removeChild(child);
}
