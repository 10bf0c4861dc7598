// Converts between children and their indices. Siblings are a linked list, so
// `range.setStart(parent, i)` in a loop would take quadratic time. A parent with many children
// therefore caches a few recent pairs of child and index, called bookmarks, and walks from the
// nearest.

import { enableHooks } from '../hooks';
import type { Node } from '../node';
import { previousSiblingOf } from '../node-checks';
import { rareData, type RareData } from '../rare-data';
import { ID, RARE, STORE } from '../slots';
import { wrap, wrapOrNull } from '../wrappers';

interface Bookmark {
  child: Node;
  index: number;
}

interface Bookmarked extends RareData {
  bookmarks?: Bookmark[];
}

/** A walk of this many siblings is too short to be worth a bookmark. */
const NEAR = 16;
const MAX_BOOKMARKS = 4;

function bookmarksOf(parent: Node): Bookmark[] | undefined {
  return (parent[RARE] as Bookmarked | undefined)?.bookmarks;
}

/** Notes an answer that was found `distance` siblings from a bookmark, or from the first child. */
function remember(
  parent: Node,
  found: Bookmark,
  from: Bookmark | undefined,
  distance: number,
): void {
  if (distance <= NEAR && from === undefined) return;
  enableHooks(parent);
  const bookmarks = ((rareData(parent) as Bookmarked).bookmarks ??= []);
  if (distance <= NEAR) bookmarks.splice(bookmarks.indexOf(from!), 1);
  if (bookmarks.push(found) > MAX_BOOKMARKS) bookmarks.shift();
}

export function indexOf(child: Node): number {
  const store = child[STORE];
  const parent = wrap(store, store.parent(child[ID]));
  const bookmarks = bookmarksOf(parent);
  let [behind, ahead] = [child[ID], child[ID]];
  for (let distance = 0; ; distance++) {
    let from: Bookmark | undefined;
    for (let at = 0; bookmarks !== undefined && at < bookmarks.length; at++) {
      const id = bookmarks[at].child[ID];
      if (id === behind || id === ahead) from = bookmarks[at];
    }
    const previous = store.previousSibling(behind);
    if (from !== undefined || previous === 0) {
      const index = (from?.index ?? 0) + (from?.child[ID] === ahead ? -distance : distance);
      remember(parent, { child, index }, from, distance);
      return index;
    }
    behind = previous;
    ahead &&= store.nextSibling(ahead);
  }
}

export function childAt(parent: Node, index: number): Node | null {
  const store = parent[STORE];
  let from: Bookmark | undefined;
  let steps = index;
  for (const bookmark of bookmarksOf(parent) ?? []) {
    if (Math.abs(index - bookmark.index) < Math.abs(steps))
      [from, steps] = [bookmark, index - bookmark.index];
  }
  const distance = Math.abs(steps);
  let id = from?.child[ID] ?? store.firstChild(parent[ID]);
  for (; steps > 0 && id !== 0; steps--) id = store.nextSibling(id);
  for (; steps < 0; steps++) id = store.previousSibling(id);
  const child = wrapOrNull(store, id);
  if (child !== null) remember(parent, { child, index }, from, distance);
  return child;
}

/** Keeps bookmarks right for a child that has come (1) or is about to go (-1), or forgets them. */
export function shiftBookmarks(child: Node, parent: Node, change: 1 | -1): void {
  const bookmarks = bookmarksOf(parent);
  if (bookmarks === undefined) return;
  const isLast = child[STORE].nextSibling(child[ID]) === 0;
  if (isLast && bookmarks.every((bookmark) => bookmark.child !== child)) return;
  const index = nearbyIndex(child, bookmarks, change);
  const kept = bookmarks.filter((bookmark) => {
    if (bookmark.index >= index) bookmark.index += change;
    if (bookmark.child === child) bookmark.child = previousSiblingOf(child)!;
    return index >= 0 && bookmark.index >= 0;
  });
  (parent[RARE] as Bookmarked).bookmarks = kept.length > 0 ? kept : undefined;
}

/** The index of a changing child, if the first child or a bookmark is near it. Otherwise -1. */
function nearbyIndex(child: Node, bookmarks: Bookmark[], change: 1 | -1): number {
  const store = child[STORE];
  let [behind, ahead] = [child[ID], child[ID]];
  for (let distance = 0; distance <= NEAR; distance++) {
    for (const { child: marked, index } of bookmarks) {
      if (marked[ID] === behind) return index + distance;
      // A bookmark after a new child does not count that child yet.
      if (marked[ID] === ahead) return index - distance + Math.max(change, 0);
    }
    behind = store.previousSibling(behind);
    if (behind === 0) return distance;
    ahead &&= store.nextSibling(ahead);
  }
  return -1;
}
