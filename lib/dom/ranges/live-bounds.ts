// The two ends of a live range, and how mutations move them.

import { enableHooks, hooks } from '../hooks';
import type { Node } from '../node';
import { isDocument, parentOf, previousSiblingOf } from '../node-checks';
import type { Bounds } from './abstract-range';
import { offsetOf, pointAmongChildren, pointInData, type Point } from './boundary-point';
import { shiftBookmarks } from './child-index';
import {
  currentPlace,
  extendTrail,
  holdPlace,
  markOf,
  putPlace,
  releasePlace,
  takePlaces,
  takeSubtree,
  type Place,
} from './position-index';

/** The key of the place just after a node. Any other key is an offset into the node. */
const AFTER = -1;

function hold({ node, childBefore, dataOffset }: Point): Place {
  // Nothing moves the start of a document, so a new range does not slow its document's edits.
  if (childBefore !== null || !isDocument(node)) enableHooks(node);
  return holdPlace(childBefore ?? node, null, childBefore === null ? dataOffset : AFTER);
}

function pointOf(place: Place): Point {
  const { mark, key } = currentPlace(place);
  const { node } = mark;
  return key === AFTER ? pointAmongChildren(parentOf(node)!, node) : pointInData(node, key);
}

export class LiveBounds implements Bounds {
  private startPlace: Place;
  private endPlace: Place;

  constructor(start: Point, end: Point) {
    this.startPlace = hold(start);
    this.endPlace = hold(end);
  }

  get start(): Point {
    return pointOf(this.startPlace);
  }

  get end(): Point {
    return pointOf(this.endPlace);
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
    return currentPlace(this.startPlace) === currentPlace(this.endPlace);
  }

  set(start: Point, end: Point): void {
    const { startPlace, endPlace } = this;
    this.startPlace = hold(start);
    this.endPlace = hold(end);
    releasePlace(startPlace);
    releasePlace(endPlace);
  }
}

function take(node: Node, from: number, to: number): Place[] {
  return takePlaces(markOf(node, null), from, to);
}

// First in line, because the hooks of others may mutate the tree in turn.
hooks.unshift({
  inserted(node, parent) {
    shiftBookmarks(node, parent, 1);
    const mark = markOf(node, null);
    if (mark !== undefined) extendTrail(mark);
  },

  removing(node, parent) {
    shiftBookmarks(node, parent, -1);
    const mark = markOf(node, null);
    if (mark === undefined) return;
    const previous = previousSiblingOf(node);
    for (const place of takeSubtree(mark))
      putPlace(place, previous ?? parent, previous ? AFTER : 0);
  },

  dataReplaced(node, offset, count, addedLength) {
    for (const place of take(node, offset + 1, Infinity))
      putPlace(place, node, place.key > offset + count ? place.key + addedLength - count : offset);
  },

  textSplit(node, newNode, offset) {
    for (const place of take(node, offset + 1, Infinity))
      putPlace(place, newNode, place.key - offset);
    for (const place of take(node, AFTER, AFTER)) putPlace(place, newNode, AFTER);
  },

  textMerging(node, follower, offset) {
    for (const place of take(follower, 0, Infinity)) putPlace(place, node, place.key + offset);
    for (const place of take(previousSiblingOf(follower)!, AFTER, AFTER))
      putPlace(place, node, offset);
  },
});
