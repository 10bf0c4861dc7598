// The two ends of a live range, and how mutations move them.

import { enableHooks, hooks } from '../hooks';
import type { Node } from '../node';
import { isDocument, parentOf, previousSiblingOf } from '../node-checks';
import type { Bounds } from './abstract-range';
import { offsetOf, pointAmongChildren, pointInData, type Point } from './boundary-point';
import { shiftBookmarks } from './child-index';
import {
  resolvePosition,
  linkToAncestors,
  retainPosition,
  indexEntryOf,
  attachPosition,
  releasePosition,
  detachPositions,
  detachSubtree,
  type TrackedPosition,
} from './position-index';

/** The key of the position just after a node. Any other key is an offset into the node. */
const AFTER = -1;

function retain({ node, childBefore, dataOffset }: Point): TrackedPosition {
  // No mutation moves the point (document, 0), so `createRange()` alone leaves the hooks off.
  if (childBefore !== null || !isDocument(node)) enableHooks(node);
  return retainPosition(childBefore ?? node, null, childBefore === null ? dataOffset : AFTER);
}

function pointOf(position: TrackedPosition): Point {
  const { entry, key } = resolvePosition(position);
  const { node } = entry;
  return key === AFTER ? pointAmongChildren(parentOf(node)!, node) : pointInData(node, key);
}

// https://dom.spec.whatwg.org/#concept-live-range
export class LiveBounds implements Bounds {
  private startPosition: TrackedPosition;
  private endPosition: TrackedPosition;

  constructor(start: Point, end: Point) {
    this.startPosition = retain(start);
    this.endPosition = retain(end);
  }

  get start(): Point {
    return pointOf(this.startPosition);
  }

  get end(): Point {
    return pointOf(this.endPosition);
  }

  get startContainer(): Node {
    return this.start.node;
  }

  get startOffset(): number {
    return offsetOf(this.start);
  }

  get endContainer(): Node {
    return this.end.node;
  }

  get endOffset(): number {
    return offsetOf(this.end);
  }

  get isCollapsed(): boolean {
    return resolvePosition(this.startPosition) === resolvePosition(this.endPosition);
  }

  set(start: Point, end: Point): void {
    const { startPosition, endPosition } = this;
    this.startPosition = retain(start);
    this.endPosition = retain(end);
    releasePosition(startPosition);
    releasePosition(endPosition);
  }
}

function detach(node: Node, from: number, to: number): TrackedPosition[] {
  return detachPositions(indexEntryOf(node, null), from, to);
}

// These hooks go first, because other hooks may mutate the tree in turn.
hooks.unshift({
  inserted(node, parent) {
    shiftBookmarks(node, parent, 1);
    const entry = indexEntryOf(node, null);
    if (entry !== undefined) linkToAncestors(entry);
  },

  removing(node, parent) {
    shiftBookmarks(node, parent, -1);
    const entry = indexEntryOf(node, null);
    if (entry === undefined) return;
    const previous = previousSiblingOf(node);
    for (const position of detachSubtree(entry))
      attachPosition(position, previous ?? parent, previous ? AFTER : 0);
  },

  dataReplaced(node, offset, count, addedLength) {
    for (const position of detach(node, offset + 1, Infinity))
      attachPosition(
        position,
        node,
        position.key > offset + count ? position.key + addedLength - count : offset,
      );
  },

  textSplit(node, newNode, offset) {
    for (const position of detach(node, offset + 1, Infinity))
      attachPosition(position, newNode, position.key - offset);
    for (const position of detach(node, AFTER, AFTER)) attachPosition(position, newNode, AFTER);
  },

  textMerging(node, follower, offset) {
    for (const position of detach(follower, 0, Infinity))
      attachPosition(position, node, position.key + offset);
    for (const position of detach(previousSiblingOf(follower)!, AFTER, AFTER))
      attachPosition(position, node, offset);
  },
});
