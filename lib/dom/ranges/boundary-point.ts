// A boundary point between children is stored as the child before it, not as an offset. So
// inserting a child changes no point, and an offset is counted only when it is read.

import { dataOf } from '../algorithms/character-data';
import type { Node } from '../node';
import {
  firstChildOf,
  isCharacterData,
  kindOf,
  lastChildOf,
  nextSiblingOf,
  parentOf,
  previousSiblingOf,
} from '../node-checks';
import { ID, STORE } from '../slots';
import * as Kind from '../../native/generated/kinds';
import { rootOf } from '../../native/walks';
import { domException } from '../../webidl/exceptions';
import { childAt, indexOf } from './child-index';

// https://dom.spec.whatwg.org/#concept-range-bp
/** Valid until the next mutation. */
export interface Point {
  readonly node: Node;
  readonly childBefore: Node | null;
  /** 0 unless the node is character data. */
  readonly dataOffset: number;
}

export function pointInData(node: Node, dataOffset: number): Point {
  return { node, childBefore: null, dataOffset };
}

export function pointAmongChildren(node: Node, childBefore: Node | null): Point {
  return { node, childBefore, dataOffset: 0 };
}

export function rejectDoctype(node: Node): void {
  if (kindOf(node) === Kind.DOCTYPE)
    throw domException('InvalidNodeTypeError', 'A range cannot start or end in a doctype.');
}

export function pointAt(node: Node, offset: number): Point {
  rejectDoctype(node);
  if (offset === 0 || (isCharacterData(node) && offset <= dataOf(node).length))
    return pointInData(node, offset);
  const child = childAt(node, offset - 1);
  if (child !== null) return pointAmongChildren(node, child);
  throw domException('IndexSizeError', `The offset ${offset} is past the end of the node.`);
}

export function pointAtEnd(node: Node): Point {
  if (isCharacterData(node)) return pointInData(node, dataOf(node).length);
  return pointAmongChildren(node, lastChildOf(node));
}

function requireParent(node: Node): Node {
  const parent = parentOf(node);
  if (parent === null) throw domException('InvalidNodeTypeError', 'The node has no parent.');
  return parent;
}

export function pointBefore(node: Node): Point {
  return pointAmongChildren(requireParent(node), previousSiblingOf(node));
}

export function pointAfter(node: Node): Point {
  return pointAmongChildren(requireParent(node), node);
}

export function offsetOf({ childBefore, dataOffset }: Point): number {
  return childBefore === null ? dataOffset : indexOf(childBefore) + 1;
}

export function childAfter({ node, childBefore }: Point): Node | null {
  return childBefore === null ? firstChildOf(node) : nextSiblingOf(childBefore);
}

function isSamePoint(a: Point, b: Point): boolean {
  return a.node === b.node && a.childBefore === b.childBefore && a.dataOffset === b.dataOffset;
}

export function isInSameTree(a: Node, b: Node): boolean {
  if (a === b) return true;
  const store = a[STORE];
  // Different nodes with the same id are Attr objects, which all share one record.
  if (store !== b[STORE] || a[ID] === b[ID]) return false;
  return rootOf(store, a[ID]) === rootOf(store, b[ID]);
}

/** The paths from two nodes of one tree up to their closest common ancestor. */
export interface AncestorPaths {
  readonly ancestor: Node;
  /** Each runs from a node up to a child of the ancestor, and is empty for the ancestor itself. */
  readonly first: Node[];
  readonly second: Node[];
}

function inclusiveAncestors(node: Node): Node[] {
  const chain = [];
  for (let next: Node | null = node; next !== null; next = parentOf(next)) chain.push(next);
  return chain;
}

export function pathsToCommonAncestor(a: Node, b: Node): AncestorPaths {
  if (a === b) return { ancestor: a, first: [], second: [] };
  const [first, second] = [inclusiveAncestors(a), inclusiveAncestors(b)];
  let ancestor = a;
  while (first.length > 0 && first.at(-1) === second.at(-1)) {
    ancestor = first.pop()!;
    second.pop();
  }
  return { ancestor, first, second };
}

// https://dom.spec.whatwg.org/#concept-range-bp-position
/** -1, 0 or 1 as the first of two points in one tree is before, at or after the second. */
export function comparePoints(a: Point, b: Point): number {
  if (isSamePoint(a, b)) return 0;
  const { first, second } = pathsToCommonAncestor(a.node, b.node);
  // Seen from the common ancestor, a point inside a child is halfway through that child.
  const position = (point: Point, child: Node | undefined): number =>
    child === undefined ? offsetOf(point) : indexOf(child) + 0.5;
  return Math.sign(position(a, first.at(-1)) - position(b, second.at(-1)));
}
