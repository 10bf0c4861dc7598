// If each edit made a live list search again, `while (list.length) list[0].remove()` would take
// quadratic time. So a large list that is read between edits watches its store, and applies each
// change to its cached ids.

import type { NodeStore } from '../node-store';

export interface Watcher {
  /** The changes that it has heard of since it was last read. */
  unreadChanges: number;
  /** After this many unread changes it stops watching, since one rebuild is then cheaper. */
  readonly maxUnreadChanges: number;
  inserted(id: number, parent: number): void;
  /** Called while the node is still in place. */
  removing(id: number, parent: number): void;
  attributeChanged(id: number, name: number): void;
}

const MAX_WATCHERS = 16;

export function watch(store: NodeStore, watcher: Watcher): void {
  watcher.unreadChanges = 0;
  const others = store.watchers.filter((other) => other !== watcher);
  if (others.length === MAX_WATCHERS) {
    others.sort((a, b) => a.unreadChanges - b.unreadChanges).pop();
  }
  store.watchers = [...others, watcher];
}

export function unwatch(store: NodeStore, watcher: Watcher): void {
  store.watchers = store.watchers.filter((other) => other !== watcher);
}

function keepsWatching(store: NodeStore, watcher: Watcher): boolean {
  if (++watcher.unreadChanges <= watcher.maxUnreadChanges) return true;
  unwatch(store, watcher);
  return false;
}

export function reportInsertion(store: NodeStore, id: number, parent: number): void {
  for (const watcher of store.watchers) {
    if (keepsWatching(store, watcher)) watcher.inserted(id, parent);
  }
}

export function reportRemoval(store: NodeStore, id: number, parent: number): void {
  for (const watcher of store.watchers) {
    if (keepsWatching(store, watcher)) watcher.removing(id, parent);
  }
}

export function reportAttributeChange(store: NodeStore, id: number, name: number): void {
  store.attributeVersion++;
  for (const watcher of store.watchers) {
    if (keepsWatching(store, watcher)) watcher.attributeChanged(id, name);
  }
}
