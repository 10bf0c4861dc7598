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

export interface IndexEntry {
  readonly node: Node;
  readonly scope: Scope;
  /** The same node's mark for another scope. */
  next: IndexEntry | undefined;
  parentEntry: IndexEntry | undefined;
  childEntries: Set<IndexEntry> | undefined;
  positions: Map<number, TrackedPosition> | undefined;
}

export interface TrackedPosition {
  entry: IndexEntry;
  /** Tells the places of one mark apart. */
  key: number;
  refCount: number;
  /** Set once a mutation has brought this place to the spot of another. */
  mergedInto: TrackedPosition | undefined;
}

interface IndexedRareData extends RareData {
  indexEntry?: IndexEntry;
}

export function firstIndexEntryOf(node: Node): IndexEntry | undefined {
  return (node[RARE] as IndexedRareData | undefined)?.indexEntry;
}

export function indexEntryOf(node: Node, scope: Scope): IndexEntry | undefined {
  let entry = firstIndexEntryOf(node);
  while (entry !== undefined && entry.scope !== scope) entry = entry.next;
  return entry;
}

function addEntry(node: Node, scope: Scope): IndexEntry {
  const next = firstIndexEntryOf(node);
  const entry = {
    node,
    scope,
    next,
    parentEntry: undefined,
    childEntries: undefined,
    positions: undefined,
  };
  return ((rareData(node) as IndexedRareData).indexEntry = entry);
}

function removeEntry(entry: IndexEntry): void {
  entry.parentEntry?.childEntries!.delete(entry);
  let previous = firstIndexEntryOf(entry.node)!;
  if (previous === entry) {
    (entry.node[RARE] as IndexedRareData).indexEntry = entry.next;
    return;
  }
  while (previous.next !== entry) previous = previous.next!;
  previous.next = entry.next;
}

/** Continues a trail upwards until it meets another or its end. */
export function linkToAncestors(from: IndexEntry): void {
  const { scope } = from;
  for (let entry = from; ;) {
    const parent = parentOf(entry.node);
    if (parent === null || parent === scope) return;
    const existing = indexEntryOf(parent, scope);
    const parentEntry = (entry.parentEntry = existing ?? addEntry(parent, scope));
    (parentEntry.childEntries ??= new Set()).add(entry);
    if (existing !== undefined) return;
    entry = parentEntry;
  }
}

function ensureEntry(node: Node, scope: Scope): IndexEntry {
  let entry = indexEntryOf(node, scope);
  if (entry === undefined) linkToAncestors((entry = addEntry(node, scope)));
  return entry;
}

/** The caller must have turned on hooks, unless no mutation can move the place. */
export function retainPosition(node: Node, scope: Scope, key: number): TrackedPosition {
  const entry = ensureEntry(node, scope);
  const positions = (entry.positions ??= new Map<number, TrackedPosition>());
  let position = positions.get(key);
  if (position === undefined)
    positions.set(key, (position = { entry, key, refCount: 0, mergedInto: undefined }));
  position.refCount++;
  return position;
}

export function resolvePosition(held: TrackedPosition): TrackedPosition {
  let position = held;
  while (position.mergedInto !== undefined) position = position.mergedInto;
  return position;
}

export function releasePosition(held: TrackedPosition): void {
  const position = resolvePosition(held);
  if (--position.refCount > 0) return;
  const { entry } = position;
  entry.positions!.delete(position.key);
  if (entry.positions!.size === 0 && !entry.childEntries?.size) removeEntry(entry);
}

/** Puts down a place that was taken off its mark. */
export function attachPosition(position: TrackedPosition, node: Node, key: number): void {
  const entry = ensureEntry(node, position.entry.scope);
  const positions = (entry.positions ??= new Map<number, TrackedPosition>());
  const other = positions.get(key);
  // The one with more holders survives, which keeps the chains of merged places short.
  const survivor = other !== undefined && other.refCount > position.refCount ? other : position;
  if (other !== undefined) {
    (survivor === position ? other : position).mergedInto = survivor;
    survivor.refCount = position.refCount + other.refCount;
  }
  survivor.entry = entry;
  survivor.key = key;
  positions.set(key, survivor);
}

/** Takes those places off a mark whose keys are in an interval, with both ends included. */
export function detachPositions(
  entry: IndexEntry | undefined,
  from: number,
  to: number,
): TrackedPosition[] {
  const taken: TrackedPosition[] = [];
  for (const position of entry?.positions?.values() ?? []) {
    if (position.key < from || position.key > to) continue;
    entry!.positions!.delete(position.key);
    taken.push(position);
  }
  return taken;
}

/** Erases a mark and all below it, and returns their places. */
export function detachSubtree(top: IndexEntry): TrackedPosition[] {
  const taken: TrackedPosition[] = [];
  for (const pending = [top]; pending.length > 0;) {
    const entry = pending.pop()!;
    entry.childEntries?.forEach((child) => pending.push(child));
    entry.positions?.forEach((position) => taken.push(position));
    removeEntry(entry);
    entry.parentEntry = entry.positions = undefined;
  }
  return taken;
}
