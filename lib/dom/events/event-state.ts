import type { EventTarget } from './event-target';

export const NONE = 0;
export const CAPTURING_PHASE = 1;
export const AT_TARGET = 2;
export const BUBBLING_PHASE = 3;

/** One step of an event's path, from its target to the root. */
export interface PathItem {
  readonly currentTarget: EventTarget;
  /** The target and related target as listeners here may see them. */
  readonly target: EventTarget;
  readonly relatedTarget: EventTarget | null;
  readonly isInShadowTree: boolean;
  /** 1 for a slot by which the path enters a closed tree, -1 for the root by which it leaves. */
  readonly closedTreeStep: number;
}

export class EventState {
  type: string;
  bubbles = false;
  cancelable = false;
  composed = false;
  isTrusted = false;
  isInitialized = true;
  isDispatching = false;
  isStopped = false;
  isStoppedImmediately = false;
  isCanceled = false;
  isInPassiveListener = false;
  phase: number = NONE;
  target: EventTarget | null = null;
  currentTarget: EventTarget | null = null;
  path: readonly PathItem[] = [];
  readonly timeStamp: number = performance.now();
  /** The attributes that subclasses add. */
  readonly fields: Record<string, unknown> = {};

  constructor(type: string) {
    this.type = type;
  }

  // https://dom.spec.whatwg.org/#set-the-canceled-flag
  cancel(): void {
    if (this.cancelable && !this.isInPassiveListener) this.isCanceled = true;
  }

  // https://dom.spec.whatwg.org/#concept-event-initialize
  /** What the legacy `init…Event` methods share. Returns false if it is too late for that. */
  reinitialize(type: string, bubbles: unknown, cancelable: unknown): boolean {
    if (this.isDispatching) return false;
    this.isInitialized = true;
    this.isStopped = this.isStoppedImmediately = this.isCanceled = this.isTrusted = false;
    this.target = null;
    this.type = type;
    this.bubbles = Boolean(bubbles);
    this.cancelable = Boolean(cancelable);
    return true;
  }

  // https://dom.spec.whatwg.org/#dom-event-composedpath
  /** The path, without what lies in closed trees that the current target is outside of. */
  visiblePath(): EventTarget[] {
    const { path } = this;
    const here = path.findIndex((item) => item.currentTarget === this.currentTarget);
    if (here < 0) return [];
    const visible = [path[here].currentTarget];
    for (let index = here - 1, hidden = 0; index >= 0; index--) {
      const { currentTarget, closedTreeStep } = path[index];
      if (closedTreeStep < 0) hidden++;
      if (hidden === 0) visible.push(currentTarget);
      if (closedTreeStep > 0 && hidden > 0) hidden--;
    }
    visible.reverse();
    for (let index = here + 1, hidden = 0; index < path.length; index++) {
      const { currentTarget, closedTreeStep } = path[index];
      if (closedTreeStep > 0) hidden++;
      if (hidden === 0) visible.push(currentTarget);
      if (closedTreeStep < 0 && hidden > 0) hidden--;
    }
    return visible;
  }
}
