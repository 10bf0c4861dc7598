// Short walks over node ids. None recurses, and 0 is no node.

import type { StoreReader } from './store-reader';

/** The node after `id` in tree order, inside `root`. */
export function following(store: StoreReader, id: number, root: number): number {
  return store.firstChild(id) || followingSubtree(store, id, root);
}

/** The node after `id` and its descendants in tree order, inside `root`. */
export function followingSubtree(store: StoreReader, id: number, root: number): number {
  for (let node = id; node !== root && node !== 0; node = store.parent(node)) {
    const next = store.nextSibling(node);
    if (next !== 0) return next;
  }
  return 0;
}

/** The node before `id` in tree order, inside `root`, which comes first. */
export function preceding(store: StoreReader, id: number, root: number): number {
  if (id === root) return 0;
  const previous = store.previousSibling(id);
  return previous === 0 ? store.parent(id) : lastInclusiveDescendant(store, previous);
}

function lastInclusiveDescendant(store: StoreReader, id: number): number {
  let node = id;
  while (store.firstChild(node) !== 0) node = store.lastChild(node);
  return node;
}

export function rootOf(store: StoreReader, id: number): number {
  let node = id;
  while (store.parent(node) !== 0) node = store.parent(node);
  return node;
}

export function isInclusiveAncestor(store: StoreReader, ancestor: number, id: number): boolean {
  if (store.firstChild(ancestor) === 0) return ancestor === id;
  let node = id;
  while (node !== ancestor && node !== 0) node = store.parent(node);
  return node !== 0;
}

/** The first element among `id` and the siblings after it. */
export function elementFrom(store: StoreReader, id: number): number {
  let node = id;
  while (node !== 0 && !store.isElement(node)) node = store.nextSibling(node);
  return node;
}

/** The last element among `id` and the siblings before it. */
export function elementUpTo(store: StoreReader, id: number): number {
  let node = id;
  while (node !== 0 && !store.isElement(node)) node = store.previousSibling(node);
  return node;
}

export function findChild(
  store: StoreReader,
  parent: number,
  accepts: (id: number) => boolean,
): number {
  let child = store.firstChild(parent);
  while (child !== 0 && !accepts(child)) child = store.nextSibling(child);
  return child;
}

export function findDescendant(
  store: StoreReader,
  root: number,
  accepts: (id: number) => boolean,
): number {
  let node = store.firstChild(root);
  while (node !== 0 && !accepts(node)) node = following(store, node, root);
  return node;
}

/**
 * Whether `id` comes before `sibling`. It walks forward from both at once, so the time grows with
 * the distance between them and not with the number of children.
 */
export function precedesSibling(store: StoreReader, id: number, sibling: number): boolean {
  for (let ahead = id, behind = sibling; ;) {
    ahead = store.nextSibling(ahead);
    behind = store.nextSibling(behind);
    if (ahead === sibling || behind === 0) return ahead !== 0;
    if (behind === id || ahead === 0) return false;
  }
}
