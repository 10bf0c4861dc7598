// To note source locations, parse5 asks for all of a parent's children after each piece of text.
// That would take quadratic time, so long lists are kept, and follow the adapter's own edits.

import { preInsert, remove } from '../../dom/algorithms/mutation';
import type { Node } from '../../dom/node';
import { childNodesOf, parentOf } from '../../dom/node-checks';
import { STORE } from '../../dom/slots';

const LONG_LIST = 32;

/** The lists are of one store, and hold while its version is this. */
let kept: { serial: number; version: number; lists: WeakMap<Node, Node[]> } | null = null;

function listsAround(node: Node): WeakMap<Node, Node[]> | undefined {
  const { serial, treeVersion } = node[STORE];
  return kept?.serial === serial && kept.version === treeVersion ? kept.lists : undefined;
}

export function childrenOf(parent: Node): Node[] {
  const lists = listsAround(parent);
  const children = lists?.get(parent) ?? childNodesOf(parent);
  if (children.length < LONG_LIST) return children;
  const { serial, treeVersion } = parent[STORE];
  if (lists === undefined) kept = { serial, version: treeVersion, lists: new WeakMap() };
  kept!.lists.set(parent, children);
  return children;
}

/** Makes one change to a parent's children, and then the same change to their list. */
function edit(parent: Node, change: () => void, update: (list: Node[]) => void): void {
  const lists = listsAround(parent);
  change();
  const { serial, treeVersion } = parent[STORE];
  if (lists === undefined || serial !== kept!.serial) return;
  kept!.version = treeVersion;
  const list = lists.get(parent);
  if (list !== undefined) update(list);
}

export function detach(node: Node): void {
  const parent = parentOf(node);
  if (parent === null) return;
  edit(
    parent,
    () => remove(node),
    (list) => list.splice(list.lastIndexOf(node), 1),
  );
}

export function attach(node: Node, parent: Node, before: Node | null): void {
  // These change more lists than one. The version shows that, and all are dropped.
  if (parentOf(node) !== null || node.nodeType === node.DOCUMENT_FRAGMENT_NODE) {
    return preInsert(node, parent, before);
  }
  edit(
    parent,
    () => preInsert(node, parent, before),
    (list) => list.splice(before === null ? list.length : list.lastIndexOf(before), 0, node),
  );
}
