import type { Text } from './character-data';
import { editChildren, link, unlink } from './mutation';
import type { Node } from './node';
import { NodeType } from './node-types';
import type { ParentNode } from './parent-node';
import { ID, UNREAD_CHILDREN } from './slots';
import { following } from './walk';

export function descendantText(root: Node): string {
  let text = '';
  for (let node: Node | null = root; node;) {
    const tree: ParentNode[typeof UNREAD_CHILDREN] = (node as ParentNode)[UNREAD_CHILDREN];
    if (tree) text += tree.store.descendantText((node as ParentNode)[ID]);
    else if (
      node.nodeType === NodeType.TEXT_NODE ||
      node.nodeType === NodeType.CDATA_SECTION_NODE
    ) {
      text += node.nodeValue;
    }
    node = following(node, root, !tree);
  }
  return text;
}

export function replaceAllWithText(parent: ParentNode, text: string): void {
  parent[UNREAD_CHILDREN] = null;
  parent.ownerDocument._inc++;
  editChildren(parent, () => {
    while (parent.lastChild) unlink(parent, parent.lastChild);
    if (text !== '') link(parent, parent.ownerDocument.createTextNode(text), null);
  });
}

const isText = (node: Node | null): node is Text => node?.nodeType === NodeType.TEXT_NODE;

function mergeTexts(parent: Node, from: Node): void {
  editChildren(parent, () => {
    for (let node: Node | null = from; node; node = node.nextSibling) {
      while (isText(node) && isText(node.nextSibling)) {
        node.appendData(node.nextSibling.data);
        parent.removeChild(node.nextSibling);
      }
    }
  });
}

/** As in xmldom, an empty text stays. Children that are unread have no two texts in a row. */
export function normalize(root: Node): void {
  for (let node: Node | null = root; node;) {
    if (node !== root && isText(node) && isText(node.nextSibling))
      mergeTexts(node.parentNode!, node);
    node = following(node, root, !(node as ParentNode)[UNREAD_CHILDREN]);
  }
}
