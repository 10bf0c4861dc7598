import { precedesSibling, rootOf } from '../../native/walks';
import type { Attr } from '../attr';
import type { Node } from '../node';
import { isAttr } from '../node-checks';
import type { NodeStore } from '../node-store';
import { ATTR, ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { attrValue, positionOfAttr } from './attributes';

const DISCONNECTED = 1;
export const PRECEDING = 2;
export const FOLLOWING = 4;
const CONTAINS = 8;
const CONTAINED_BY = 16;
const IMPLEMENTATION_SPECIFIC = 32;

// https://dom.spec.whatwg.org/#concept-node-equals
export function isEqual(node: Node, other: Node): boolean {
  if (!isAttr(node) || !isAttr(other))
    return node[STORE].isEqual(node[ID], other[STORE], other[ID]);
  const [name, otherName] = [node[ATTR].name, other[ATTR].name];
  return (
    name.local === otherName.local &&
    name.namespace === otherName.namespace &&
    attrValue(node) === attrValue(other)
  );
}

function depthOf(store: NodeStore, id: number): number {
  let depth = 0;
  for (let node = store.parent(id); node !== 0; node = store.parent(node)) depth++;
  return depth;
}

/** Where `other` is, seen from `id`: 0 for the same node, and `DISCONNECTED` in another tree. */
export function positionInStore(store: NodeStore, id: number, other: number): number {
  if (id === other) return 0;
  let [mine, theirs] = [id, other];
  if (store.parent(id) !== store.parent(other)) {
    let surplus = depthOf(store, id) - depthOf(store, other);
    for (; surplus > 0; surplus--) mine = store.parent(mine);
    for (; surplus < 0; surplus++) theirs = store.parent(theirs);
    if (mine === theirs) return mine === id ? CONTAINED_BY | FOLLOWING : CONTAINS | PRECEDING;
    while (store.parent(mine) !== store.parent(theirs))
      [mine, theirs] = [store.parent(mine), store.parent(theirs)];
  }
  if (store.parent(mine) === 0) return DISCONNECTED;
  return precedesSibling(store, mine, theirs) ? FOLLOWING : PRECEDING;
}

/** Separate trees have no order, but must get the same one each time. */
const treeRanks = new WeakMap<Node, number>();
let rankedTrees = 0;

function treeRank(node: Node): number {
  const root = isAttr(node) ? node : wrap(node[STORE], rootOf(node[STORE], node[ID]));
  if (!treeRanks.has(root)) treeRanks.set(root, rankedTrees++);
  return treeRanks.get(root)!;
}

function asAttr(node: Node): Attr | null {
  return isAttr(node) ? node : null;
}

// https://dom.spec.whatwg.org/#dom-node-comparedocumentposition
export function comparePosition(node: Node, other: Node): number {
  if (node === other) return 0;
  const [attr, otherAttr] = [asAttr(node), asAttr(other)];
  const mine = attr?.[ATTR].element ?? node;
  const theirs = otherAttr?.[ATTR].element ?? other;
  if (mine === theirs) {
    if (attr === null) return CONTAINED_BY | FOLLOWING;
    if (otherAttr === null) return CONTAINS | PRECEDING;
    const element = attr[ATTR].element!;
    const isLater = positionOfAttr(otherAttr, element) > positionOfAttr(attr, element);
    return IMPLEMENTATION_SPECIFIC | (isLater ? FOLLOWING : PRECEDING);
  }
  const sharesStore = mine[STORE] === theirs[STORE] && !isAttr(mine);
  const position = sharesStore ? positionInStore(mine[STORE], mine[ID], theirs[ID]) : DISCONNECTED;
  if (position === DISCONNECTED) {
    return (
      DISCONNECTED |
      IMPLEMENTATION_SPECIFIC |
      (treeRank(mine) < treeRank(theirs) ? FOLLOWING : PRECEDING)
    );
  }
  // An attribute contains nothing.
  return position & ~(attr === null ? 0 : CONTAINED_BY) & ~(otherAttr === null ? 0 : CONTAINS);
}
