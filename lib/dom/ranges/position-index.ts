// An index of the positions of live ranges and node iterators, which mutations must update.
//
// The tree refers to positions, never to the ranges or iterators that use them, so V8 can free one
// that the program drops. All users of one spot share one position, which bounds their number by
// the size of the tree.
//
// A node that has positions has an entry in the index, and so do its ancestors. Removing a node
// follows those entries down to the positions in its subtree, without visiting any other node.

import type { Node } from '../node';
import { parentOf } from '../node-checks';
import { rareData, type RareData } from '../rare-data';
import { RARE } from '../slots';

/** Whose index an entry is in: `null` for ranges, or the root of some node iterators. */
export type Scope = Node | null;

export interface IndexEntry {
  readonly node: Node;
  readonly scope: Scope;
  /** The same node's entry in another scope. */
  next: IndexEntry | undefined;
  parentEntry: IndexEntry | undefined;
  childEntries: Set<IndexEntry> | undefined;
  positions: Map<number, TrackedPosition> | undefined;
}

export interface TrackedPosition {
  entry: IndexEntry;
  /** Where in the entry's node it is, such as an offset. The caller gives keys their meaning. */
  key: number;
  refCount: number;
  /** Set when a mutation moves this position onto another, which then stands for both. */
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

/** Gives an entry's ancestors entries, up to the first that has one or to the scope's root. */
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

/** Gets or makes a position. The caller must enable hooks, unless no mutation can move it. */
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

/** Attaches a detached position to a node, and merges it with any that is already there. */
export function attachPosition(position: TrackedPosition, node: Node, key: number): void {
  const entry = ensureEntry(node, position.entry.scope);
  const positions = (entry.positions ??= new Map<number, TrackedPosition>());
  const other = positions.get(key);
  // The one with more references survives, which keeps the chains of `mergedInto` short.
  const survivor = other !== undefined && other.refCount > position.refCount ? other : position;
  if (other !== undefined) {
    (survivor === position ? other : position).mergedInto = survivor;
    survivor.refCount = position.refCount + other.refCount;
  }
  survivor.entry = entry;
  survivor.key = key;
  positions.set(key, survivor);
}

/** Detaches an entry's positions whose keys are from `from` to `to`, both included. */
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

/** Removes an entry and all below it, and returns their positions, now detached. */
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
