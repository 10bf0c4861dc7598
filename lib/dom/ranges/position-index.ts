// Where live ranges and node iterators are, in a form that mutations can update cheaply.
//
// The tree never refers to a range or an iterator, so one that the program drops is freed at once.
// It refers to places, each shared by all who are at the same spot, so their number is bounded by
// the size of the tree. A trail of marks leads from each ancestor down to them, which lets a
// removal find the places in a subtree without searching it.

import type { Node } from '../node';
import { parentOf } from '../node-checks';
import { rareData, type RareData } from '../rare-data';
import { RARE } from '../slots';

/** The root of the iterators that a mark is for, below which its trail ends. `null` for ranges. */
export type Scope = Node | null;

export interface Mark {
  readonly node: Node;
  readonly scope: Scope;
  /** The same node's mark for another scope. */
  next: Mark | undefined;
  above: Mark | undefined;
  below: Set<Mark> | undefined;
  places: Map<number, Place> | undefined;
}

export interface Place {
  mark: Mark;
  /** Tells the places of one mark apart. */
  key: number;
  holders: number;
  /** Set once a mutation has brought this place to the spot of another. */
  mergedInto: Place | undefined;
}

interface Marked extends RareData {
  mark?: Mark;
}

export function firstMarkOf(node: Node): Mark | undefined {
  return (node[RARE] as Marked | undefined)?.mark;
}

export function markOf(node: Node, scope: Scope): Mark | undefined {
  let mark = firstMarkOf(node);
  while (mark !== undefined && mark.scope !== scope) mark = mark.next;
  return mark;
}

function addMark(node: Node, scope: Scope): Mark {
  const next = firstMarkOf(node);
  const mark = { node, scope, next, above: undefined, below: undefined, places: undefined };
  return ((rareData(node) as Marked).mark = mark);
}

function removeMark(mark: Mark): void {
  mark.above?.below!.delete(mark);
  let previous = firstMarkOf(mark.node)!;
  if (previous === mark) {
    (mark.node[RARE] as Marked).mark = mark.next;
    return;
  }
  while (previous.next !== mark) previous = previous.next!;
  previous.next = mark.next;
}

/** Continues a trail upwards until it meets another or its end. */
export function extendTrail(from: Mark): void {
  const { scope } = from;
  for (let mark = from; ;) {
    const parent = parentOf(mark.node);
    if (parent === null || parent === scope) return;
    const existing = markOf(parent, scope);
    const above = (mark.above = existing ?? addMark(parent, scope));
    (above.below ??= new Set()).add(mark);
    if (existing !== undefined) return;
    mark = above;
  }
}

function ensureMark(node: Node, scope: Scope): Mark {
  let mark = markOf(node, scope);
  if (mark === undefined) extendTrail((mark = addMark(node, scope)));
  return mark;
}

/** The caller must have turned on hooks, unless no mutation can move the place. */
export function holdPlace(node: Node, scope: Scope, key: number): Place {
  const mark = ensureMark(node, scope);
  const places = (mark.places ??= new Map<number, Place>());
  let place = places.get(key);
  if (place === undefined)
    places.set(key, (place = { mark, key, holders: 0, mergedInto: undefined }));
  place.holders++;
  return place;
}

export function currentPlace(held: Place): Place {
  let place = held;
  while (place.mergedInto !== undefined) place = place.mergedInto;
  return place;
}

export function releasePlace(held: Place): void {
  const place = currentPlace(held);
  if (--place.holders > 0) return;
  const { mark } = place;
  mark.places!.delete(place.key);
  if (mark.places!.size === 0 && !mark.below?.size) removeMark(mark);
}

/** Puts down a place that was taken off its mark. */
export function putPlace(place: Place, node: Node, key: number): void {
  const mark = ensureMark(node, place.mark.scope);
  const places = (mark.places ??= new Map<number, Place>());
  const other = places.get(key);
  // The one with more holders survives, which keeps the chains of merged places short.
  const survivor = other !== undefined && other.holders > place.holders ? other : place;
  if (other !== undefined) {
    (survivor === place ? other : place).mergedInto = survivor;
    survivor.holders = place.holders + other.holders;
  }
  survivor.mark = mark;
  survivor.key = key;
  places.set(key, survivor);
}

/** Takes those places off a mark whose keys are in an interval, with both ends included. */
export function takePlaces(mark: Mark | undefined, from: number, to: number): Place[] {
  const taken: Place[] = [];
  for (const place of mark?.places?.values() ?? []) {
    if (place.key < from || place.key > to) continue;
    mark!.places!.delete(place.key);
    taken.push(place);
  }
  return taken;
}

/** Erases a mark and all below it, and returns their places. */
export function takeSubtree(top: Mark): Place[] {
  const taken: Place[] = [];
  for (const pending = [top]; pending.length > 0;) {
    const mark = pending.pop()!;
    mark.below?.forEach((below) => pending.push(below));
    mark.places?.forEach((place) => taken.push(place));
    removeMark(mark);
    mark.above = mark.places = undefined;
  }
  return taken;
}
