// The DOM Standard's mutation algorithms. Every change of children goes through this file.
//
// The reactions of custom elements may run as an exported function returns: see ../reactions.ts.

import * as Kind from '../../native/generated/kinds';
import { domException, illegalInvocation } from '../../webidl/exceptions';
import { hooks } from '../hooks';
import { wrap } from '../wrappers';
import { reportInsertion, reportRemoval } from '../lists/watchers';
import type { Node } from '../node';
import {
  checkedStore,
  childNodesOf,
  firstChildOf,
  kindOf,
  lastChildOf,
  nextSiblingOf,
  parentOf,
  previousSiblingOf,
} from '../node-checks';
import { beginReactions, endReactions } from '../reactions';
import { ID, STORE } from '../slots';
import { moveToDocumentOf } from './adopt';
import { createFragment, createText } from './create';
import { ensureMoveValidity, ensurePreInsertValidity, isChildOf } from './insert-validity';
import { addTransientObservers, queueTreeRecord } from './observe';

// https://dom.spec.whatwg.org/#concept-node-pre-insert
export function preInsert(node: Node, parent: Node, child: Node | null): void {
  ensurePreInsertValidity(node, parent, child, 'none');
  insert(node, parent, child === node ? nextSiblingOf(node) : child);
}

// https://dom.spec.whatwg.org/#concept-node-insert
export function insert(node: Node, parent: Node, child: Node | null): void {
  const outerDepth = beginReactions();
  try {
    if (parent[STORE].state.isObserved) insertAndRecord(node, parent, child, []);
    else insertUnrecorded(node, parent, child);
  } finally {
    endReactions(outerDepth);
  }
}

/**
 * Inserts, and queues one mutation record for the new nodes and the `removed` ones they replace.
 */
function insertAndRecord(node: Node, parent: Node, child: Node | null, removed: Node[]): void {
  const added = kindOf(node) === Kind.FRAGMENT ? childNodesOf(node) : [node];
  remove(node);
  const previous = child === null ? lastChildOf(parent) : previousSiblingOf(child);
  insertUnrecorded(node, parent, child);
  queueTreeRecord(parent, added, removed, previous, child);
}

/** Queues no mutation record for `parent`, but does for the node's old parent. */
function insertUnrecorded(node: Node, parent: Node, child: Node | null): void {
  if (kindOf(node) !== Kind.FRAGMENT) return insertOne(node, parent, child);
  if (node[STORE].state.isObserved) {
    const children = removeChildrenUnrecorded(node);
    queueTreeRecord(node, [], children, null, null);
    for (const next of children) insertOne(next, parent, child);
    return;
  }
  const store = parent[STORE];
  const isUnwatchedNeighbour =
    node[STORE] === store &&
    store.watchers.length === 0 &&
    !store.state.runsHooks &&
    store.isInert(node[ID]) === store.isInert(parent[ID]);
  if (isUnwatchedNeighbour) {
    store.insert(parent[ID], node[ID], child === null ? 0 : child[ID]);
    store.treeVersion++;
    return;
  }
  for (let next = firstChildOf(node); next !== null; next = firstChildOf(node))
    insertOne(next, parent, child);
}

function insertOne(node: Node, parent: Node, child: Node | null): void {
  remove(node);
  moveToDocumentOf(node, parent);
  const store = parent[STORE];
  store.insert(parent[ID], node[ID], child === null ? 0 : child[ID]);
  store.treeVersion++;
  reportInsertion(store, node[ID], parent[ID]);
  if (store.state.runsHooks) for (const hook of hooks) hook.inserted?.(node, parent);
}

// https://dom.spec.whatwg.org/#concept-node-pre-remove
export function preRemove(child: Node, parent: Node): void {
  if (!isChildOf(child, parent)) {
    throw domException('NotFoundError', 'The node to remove is not a child of this node.');
  }
  remove(child);
}

// https://dom.spec.whatwg.org/#concept-node-remove
/** Removes a node from its parent, if it has one. */
export function remove(node: Node): void {
  const store = node[STORE];
  const parentId = store.parent(node[ID]);
  if (parentId === 0) return;
  if (store.wrappers[node[ID]] !== node) illegalInvocation();
  if (!store.state.runsHooks) return unlink(node);
  const parent = wrap(store, parentId);
  const outerDepth = beginReactions();
  try {
    if (store.state.isObserved) queueRemovalRecord(node, parent);
    removeUnrecorded(node, parent);
  } finally {
    endReactions(outerDepth);
  }
}

function queueRemovalRecord(node: Node, parent: Node): void {
  queueTreeRecord(parent, [], [node], previousSiblingOf(node), nextSiblingOf(node));
}

function removeUnrecorded(node: Node, parent: Node): void {
  if (parent[STORE].state.isObserved) addTransientObservers(node, parent);
  unlinkWithHooks(node, parent);
}

function removeChildrenUnrecorded(parent: Node): Node[] {
  const children = childNodesOf(parent);
  for (const child of children) removeUnrecorded(child, parent);
  return children;
}

function unlinkWithHooks(node: Node, parent: Node): void {
  for (const hook of hooks) hook.removing?.(node, parent);
  unlink(node);
  for (const hook of hooks) hook.removed?.(node, parent);
}

function unlink(node: Node): void {
  const store = node[STORE];
  const id = node[ID];
  reportRemoval(store, id, store.parent(id));
  store.detach(id);
  store.treeVersion++;
}

let moving: Node | null = null;

/** Lets a hook tell `moveBefore`, which keeps a node's state, from a removal and an insertion. */
export function isBeingMoved(node: Node): boolean {
  return node === moving;
}

// https://dom.spec.whatwg.org/#move
export function move(node: Node, parent: Node, child: Node | null): void {
  const reference = child === node ? nextSiblingOf(node) : child;
  ensureMoveValidity(node, parent, reference);
  const outerDepth = beginReactions();
  moving = node;
  try {
    if (node[STORE].state.isObserved) {
      // Unlike a removal, a move adds no transient observers to the node.
      const oldParent = parentOf(node)!;
      queueRemovalRecord(node, oldParent);
      unlinkWithHooks(node, oldParent);
    }
    insert(node, parent, reference);
  } finally {
    moving = null;
    endReactions(outerDepth);
  }
}

// https://dom.spec.whatwg.org/#concept-node-replace
export function replace(child: Node, node: Node, parent: Node): void {
  const outerDepth = beginReactions();
  try {
    ensurePreInsertValidity(node, parent, child, 'child');
    const next = nextSiblingOf(child);
    const reference = next === node ? nextSiblingOf(node) : next;
    remove(node);
    if (child !== node && parent[STORE].state.isObserved) {
      removeUnrecorded(child, parent);
      insertAndRecord(node, parent, reference, [child]);
    } else {
      remove(child);
      insert(node, parent, reference);
    }
  } finally {
    endReactions(outerDepth);
  }
}

// https://dom.spec.whatwg.org/#concept-node-replace-all
export function replaceAll(node: Node | null, parent: Node): void {
  const outerDepth = beginReactions();
  try {
    replaceChildren(node, parent);
  } finally {
    endReactions(outerDepth);
  }
}

function replaceChildren(node: Node | null, parent: Node): void {
  const store = checkedStore(parent);
  const id = parent[ID];
  if (store.state.runsHooks) {
    const removed = removeChildrenUnrecorded(parent);
    if (store.state.isObserved) {
      if (node === null) queueTreeRecord(parent, [], removed, null, null);
      else insertAndRecord(node, parent, null, removed);
      return;
    }
  } else if (store.firstChild(id) !== 0) {
    for (
      let child = store.firstChild(id);
      child !== 0 && store.watchers.length > 0;
      child = store.nextSibling(child)
    ) {
      reportRemoval(store, child, id);
    }
    store.detachChildren(id);
    store.treeVersion++;
  }
  if (node !== null) insert(node, parent, null);
}

// https://dom.spec.whatwg.org/#string-replace-all
export function stringReplaceAll(text: string, parent: Node): void {
  replaceAll(text === '' ? null : createText(parent, text), parent);
}

// https://dom.spec.whatwg.org/#convert-nodes-into-a-node
/** For `append(a, 'b')` and its like: one node as it is, or several in a new fragment. */
export function convertNodesIntoNode(items: (Node | string)[], neighbour: Node): Node {
  const nodes = items.map((item) =>
    typeof item === 'string' ? createText(neighbour, item) : item,
  );
  if (nodes.length === 1) return nodes[0];
  const fragment = createFragment(neighbour);
  for (const node of nodes) preInsert(node, fragment, null);
  return fragment;
}
