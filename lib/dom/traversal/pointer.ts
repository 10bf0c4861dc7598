// The position of a NodeIterator, which removals move.
//
// Updating the position index at each `nextNode()` would be slow. So the few pointers that were
// used last are cached in plain fields, and are flushed to the index only before a removal or in a
// microtask.

import { enableHooks, hooks } from '../hooks';
import type { Node } from '../node';
import { ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { followingSubtree, preceding } from '../../native/walks';
import {
  resolvePosition,
  firstIndexEntryOf,
  retainPosition,
  attachPosition,
  releasePosition,
  detachSubtree,
  type IndexEntry,
  type TrackedPosition,
} from '../ranges/position-index';

const BEFORE = 0;
const AFTER = 1;
const MAX_CACHED = 4;

const cachedPointers: Pointer[] = [];
let isFlushScheduled = false;

export class Pointer {
  readonly root: Node;
  /** `node` and `isBefore` are current after `load`, until the program's own code runs again. */
  node: Node;
  isBefore = true;
  private isCached = false;
  private position: TrackedPosition | null = null;

  constructor(root: Node) {
    this.root = this.node = root;
    enableHooks(root);
  }

  load(): this {
    if (this.isCached) return this;
    if (this.position !== null) {
      const { entry, key } = resolvePosition(this.position);
      this.node = entry.node;
      this.isBefore = key === BEFORE;
      releasePosition(this.position);
      this.position = null;
    }
    this.isCached = true;
    if (cachedPointers.push(this) > MAX_CACHED) cachedPointers.shift()!.flush();
    if (!isFlushScheduled) scheduleFlush();
    return this;
  }

  moveTo(node: Node, isBefore: boolean): void {
    this.load();
    this.node = node;
    this.isBefore = isBefore;
  }

  flush(): void {
    this.isCached = false;
    // No removal moves a pointer that is at its root.
    if (this.node !== this.root)
      this.position = retainPosition(this.node, this.root, this.isBefore ? BEFORE : AFTER);
  }
}

/** Writes each cached pointer to the position index. */
export function flushPointers(): void {
  while (cachedPointers.length > 0) cachedPointers.pop()!.flush();
}

/** Empties `cachedPointers` in a microtask, so that it keeps no document alive. */
function scheduleFlush(): void {
  isFlushScheduled = true;
  queueMicrotask(() => {
    isFlushScheduled = false;
    flushPointers();
  });
}

// https://dom.spec.whatwg.org/#nodeiterator-pre-removing-steps
function moveOutOf(entry: IndexEntry, root: Node): void {
  const store = root[STORE];
  const id = entry.node[ID];
  for (const position of detachSubtree(entry)) {
    const next = position.key === BEFORE ? followingSubtree(store, id, root[ID]) : 0;
    attachPosition(
      position,
      wrap(store, next || preceding(store, id, root[ID])),
      next ? BEFORE : AFTER,
    );
  }
}

hooks.unshift({
  removing(node) {
    flushPointers();
    for (let entry = firstIndexEntryOf(node); entry !== undefined; entry = entry.next) {
      if (entry.scope !== null && entry.scope !== node) moveOutOf(entry, entry.scope);
    }
  },
});
