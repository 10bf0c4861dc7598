// The position of a NodeIterator, which removals move.
//
// Keeping a place in the tree at each step would be slow. So the few pointers that were used last
// are "loose": they are plain fields, and take a place only when something is about to be removed.

import { enableHooks, hooks } from '../hooks';
import type { Node } from '../node';
import { ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { followingSubtree, preceding } from '../../native/walks';
import {
  currentPlace,
  firstMarkOf,
  holdPlace,
  putPlace,
  releasePlace,
  takeSubtree,
  type Mark,
  type Place,
} from '../ranges/position-index';

const BEFORE = 0;
const AFTER = 1;
const MAX_LOOSE = 4;

const loose: Pointer[] = [];
let isSettlingScheduled = false;

export class Pointer {
  readonly root: Node;
  /** These two are current after `loosen`, until the program's own code runs again. */
  node: Node;
  isBefore = true;
  private isLoose = false;
  private place: Place | null = null;

  constructor(root: Node) {
    this.root = this.node = root;
    enableHooks(root);
  }

  loosen(): this {
    if (this.isLoose) return this;
    if (this.place !== null) {
      const { mark, key } = currentPlace(this.place);
      this.node = mark.node;
      this.isBefore = key === BEFORE;
      releasePlace(this.place);
      this.place = null;
    }
    this.isLoose = true;
    if (loose.push(this) > MAX_LOOSE) loose.shift()!.settle();
    if (!isSettlingScheduled) scheduleSettling();
    return this;
  }

  moveTo(node: Node, isBefore: boolean): void {
    this.loosen();
    this.node = node;
    this.isBefore = isBefore;
  }

  settle(): void {
    this.isLoose = false;
    // No removal moves a pointer that is at its root.
    if (this.node !== this.root)
      this.place = holdPlace(this.node, this.root, this.isBefore ? BEFORE : AFTER);
  }
}

/** Gives each loose pointer its place now, and not at the next removal or in a microtask. */
export function settleAll(): void {
  while (loose.length > 0) loose.pop()!.settle();
}

/** The list must not keep documents alive once the program is idle. */
function scheduleSettling(): void {
  isSettlingScheduled = true;
  queueMicrotask(() => {
    isSettlingScheduled = false;
    settleAll();
  });
}

function moveOutOf(mark: Mark, root: Node): void {
  const store = root[STORE];
  const id = mark.node[ID];
  for (const place of takeSubtree(mark)) {
    const next = place.key === BEFORE ? followingSubtree(store, id, root[ID]) : 0;
    putPlace(place, wrap(store, next || preceding(store, id, root[ID])), next ? BEFORE : AFTER);
  }
}

hooks.unshift({
  removing(node) {
    settleAll();
    for (let mark = firstMarkOf(node); mark !== undefined; mark = mark.next) {
      if (mark.scope !== null && mark.scope !== node) moveOutOf(mark, mark.scope);
    }
  },
});
