// The algorithms that read and edit what a range spans.

import { dataOf, replaceData, setData, splitText } from '../algorithms/character-data';
import { clone } from '../algorithms/clone';
import { createFragment } from '../algorithms/create';
import { ensurePreInsertValidity } from '../algorithms/insert-validity';
import { insert, preInsert, remove, replaceAll } from '../algorithms/mutation';
import type { DocumentFragment } from '../document-fragment';
import type { Node } from '../node';
import {
  firstChildOf,
  isAttr,
  isCharacterData,
  kindOf,
  nextSiblingOf,
  nodeDocument,
  parentOf,
} from '../node-checks';
import { ID, STORE } from '../slots';
import type { Text } from '../text';
import * as Kind from '../../native/generated/kinds';
import { following, followingSubtree } from '../../native/walks';
import { domException } from '../../webidl/exceptions';
import { withReactions } from '../reactions';
import {
  childAfter,
  pathsToCommonAncestor,
  pointAfter,
  pointAtEnd,
  pointBefore,
  type Point,
} from './boundary-point';
import type { LiveBounds } from './live-bounds';

function isText(node: Node): node is Text {
  return node[STORE].isText(node[ID]);
}

/** From `first` up to but not including `stop`. */
function siblings(first: Node | null, stop: Node | null): Node[] {
  const nodes = [];
  for (let node = first; node !== stop && node !== null; node = nextSiblingOf(node))
    nodes.push(node);
  return nodes;
}

// https://dom.spec.whatwg.org/#concept-range-extract
/** Puts the contents in `fragment`, if there is one, and takes them out of the tree if `removes`. */
function transferContents(bounds: LiveBounds, fragment: Node | null, removes: boolean): void {
  if (bounds.isCollapsed) return;
  const { start, end } = bounds;

  const appendCopy = (node: Node, into: Node | null, deep: boolean): Node | null => {
    if (into === null) return null;
    const copy = clone(node, deep, into);
    insert(copy, into, null);
    return copy;
  };
  const transferData = (node: Node, copy: Node | null, from: number, to: number): void => {
    if (copy !== null) setData(copy, dataOf(node).slice(from, to));
    if (removes) replaceData(node, from, to - from, '');
  };
  const transferNodes = (nodes: Node[], into: Node | null): void => {
    for (const node of nodes) {
      if (!removes) appendCopy(node, into, true);
      else if (into === null) remove(node);
      else insert(node, into, null);
    }
  };

  if (start.node === end.node && isCharacterData(start.node)) {
    const copy = appendCopy(start.node, fragment, false);
    return transferData(start.node, copy, start.dataOffset, end.dataOffset);
  }

  // `first` and `second` are the nodes that the range holds only a part of.
  const { first, second } = pathsToCommonAncestor(start.node, end.node);
  const innerStart = first.length > 0 ? pointAfter(first.at(-1)!) : start;
  const endChild = childAfter(end);
  const whole = siblings(childAfter(innerStart), second.at(-1) ?? endChild);
  if (fragment !== null && whole.some((node) => kindOf(node) === Kind.DOCTYPE))
    throw domException('HierarchyRequestError', 'A fragment cannot hold a doctype.');
  if (removes) bounds.set(innerStart, innerStart);

  const copies: (Node | null)[] = [];
  for (let level = first.length - 1; level >= 0; level--)
    copies.push(appendCopy(first[level], copies.at(-1) ?? fragment, false));
  first.forEach((node, level) => {
    const copy = copies.pop()!;
    const from = level === 0 ? childAfter(start) : nextSiblingOf(first[level - 1]);
    if (isCharacterData(node)) transferData(node, copy, start.dataOffset, Infinity);
    else transferNodes(siblings(from, null), copy);
  });

  transferNodes(whole, fragment);

  for (let level = second.length - 1, copy = fragment; level >= 0; level--) {
    const node = second[level];
    copy = appendCopy(node, copy, false);
    if (isCharacterData(node)) transferData(node, copy, 0, end.dataOffset);
    else transferNodes(siblings(firstChildOf(node), second[level - 1] ?? endChild), copy);
  }
}

// https://dom.spec.whatwg.org/#dom-range-deletecontents
export function deleteContents(bounds: LiveBounds): void {
  withReactions(() => transferContents(bounds, null, true));
}

export function contentsAsFragment(bounds: LiveBounds, removes: boolean): DocumentFragment {
  const { node } = bounds.start;
  const fragment = createFragment(isAttr(node) ? nodeDocument(node) : node);
  withReactions(() => transferContents(bounds, fragment, removes));
  return fragment;
}

// https://dom.spec.whatwg.org/#concept-range-insert
export function insertNode(bounds: LiveBounds, node: Node): void {
  const { start } = bounds;
  const text = isText(start.node) ? start.node : null;
  const parent = text === null ? start.node : parentOf(text);
  if (parent === null || start.node === node)
    throw domException('HierarchyRequestError', 'The node cannot go at the start of the range.');
  let reference = text ?? childAfter(start);
  ensurePreInsertValidity(node, parent, reference, 'none');
  withReactions(() => {
    if (text !== null) reference = splitText(text, start.dataOffset);
    if (reference === node) reference = nextSiblingOf(node);
    remove(node);
    preInsert(node, parent, reference);
    if (bounds.isCollapsed)
      bounds.set(bounds.start, reference === null ? pointAtEnd(parent) : pointBefore(reference));
  });
}

// https://dom.spec.whatwg.org/#dom-range-surroundcontents
export function surroundContents(bounds: LiveBounds, newParent: Node): void {
  const { first, second } = pathsToCommonAncestor(bounds.start.node, bounds.end.node);
  if (!first.every(isText) || !second.every(isText))
    throw domException('InvalidStateError', 'The range holds a part of a node that is not text.');
  const kind = kindOf(newParent);
  if (kind === Kind.DOCUMENT || kind === Kind.DOCTYPE || kind === Kind.FRAGMENT)
    throw domException('InvalidNodeTypeError', 'This kind of node cannot surround a range.');
  withReactions(() => {
    const fragment = contentsAsFragment(bounds, true);
    if (firstChildOf(newParent) !== null) replaceAll(null, newParent);
    insertNode(bounds, newParent);
    preInsert(fragment, newParent, null);
    bounds.set(pointBefore(newParent), pointAfter(newParent));
  });
}

/** The id of the first node that starts after a point. */
function idAfter(point: Point): number {
  const { node } = point;
  return childAfter(point)?.[ID] ?? followingSubtree(node[STORE], node[ID], 0);
}

// https://dom.spec.whatwg.org/#dom-range-stringifier
export function textOf({ start, end }: LiveBounds): string {
  const slice = (node: Node, from: number, to?: number): string =>
    isText(node) ? dataOf(node).slice(from, to) : '';
  const endsInData = isCharacterData(end.node);
  if (start.node === end.node && endsInData)
    return slice(end.node, start.dataOffset, end.dataOffset);
  const store = start.node[STORE];
  const stop = endsInData ? end.node[ID] : idAfter(end);
  let text = slice(start.node, start.dataOffset);
  for (let id = idAfter(start); id !== stop && id !== 0; id = following(store, id, 0)) {
    if (store.isText(id)) text += store.data(id);
  }
  return text + slice(end.node, 0, end.dataOffset);
}
