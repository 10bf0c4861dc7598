// When the reactions of custom elements run, which the standard says with `[CEReactions]`.
//
// Each algorithm that edits a tree or an attribute is a scope, and the reactions run when the
// outermost scope ends. So a member that makes one edit needs nothing, and one that makes several
// puts `withReactions` around them. No code of the program may run inside a scope, so convert
// arguments and fire events outside it. A hook does that with `afterEdit`.
//
// https://html.spec.whatwg.org/#custom-element-reactions-stack

import type { QualifiedName } from './algorithms/validation';
import type { Element } from './element';
import type { Node } from './node';

/** What the DOM's algorithms ask of a document that has custom element definitions. */
export interface ElementDefinitions {
  /** Runs the element's constructor. Returns `null` if the element has no definition. */
  createElement(name: QualifiedName, is: string | null): Element | null;
  /** Called for the root of what was parsed or cloned. */
  tryToUpgradeTree(root: Node): void;
  /** Throws if the host's definition disables shadow roots. */
  willAttachShadow(host: Node): void;
}

let depth = 0;
let invokeReactions: (() => void) | null = null;
const stepsAfterEdit: (() => void)[] = [];

/**
 * Returns what to give to `endReactions`. The hottest algorithms use this pair, since a closure
 * would make each call allocate, even in a document that has no hooks.
 */
export function beginReactions(): number {
  return depth++;
}

export function endReactions(outerDepth: number): void {
  depth = outerDepth;
  if (outerDepth !== 0) return;
  while (stepsAfterEdit.length > 0) stepsAfterEdit.shift()!();
  if (invokeReactions === null) return;
  const invoke = invokeReactions;
  invokeReactions = null;
  invoke();
}

export function withReactions<T>(steps: () => T): T {
  const outerDepth = beginReactions();
  try {
    return steps();
  } finally {
    endReactions(outerDepth);
  }
}

/**
 * For a hook that fires events. The steps run as the outermost scope ends, when no algorithm holds
 * an id that a listener's edits could outdate.
 */
export function afterEdit(steps: () => void): void {
  stepsAfterEdit.push(steps);
}

/** For a member that has enqueued reactions outside any scope. */
export function runReactions(): void {
  endReactions(depth);
}

// https://html.spec.whatwg.org/#backup-element-queue
/** Outside any scope, `invoke` runs when the next one ends, and at the latest in a microtask. */
export function scheduleReactions(invoke: () => void): void {
  if (depth === 0 && invokeReactions === null) void Promise.resolve().then(runReactions);
  invokeReactions = invoke;
}
