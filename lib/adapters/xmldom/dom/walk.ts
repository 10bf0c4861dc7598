import type { Node } from './node';

/** The next node in tree order below a root. Unless `descends`, it skips the node's children. */
export function following(node: Node, root: Node, descends: boolean): Node | null {
  const child = descends ? node.firstChild : null;
  if (child) return child;
  for (let at: Node | null = node; at && at !== root; at = at.parentNode) {
    if (at.nextSibling) return at.nextSibling;
  }
  return null;
}

const STOP: unique symbol = Symbol('walkDOM.STOP');

export interface WalkCallbacks<Context> {
  /** Returns the context of the node's children, `null` to skip them, or `walkDOM.STOP`. */
  enter(node: Node, context: Context): Context | null | undefined | void | typeof STOP;
  /** Called after the children, with what `enter` returned. */
  exit?(node: Node, context: Context | null | undefined): void;
}

function walk<Context>(
  root: Node,
  context: Context,
  callbacks: WalkCallbacks<Context>,
): typeof STOP | undefined {
  // Each step to come. A node's children are listed once `enter` has had its chance to edit them.
  const steps: [node: Node, context: Context, isExit: boolean][] = [[root, context, false]];
  for (let step = steps.pop(); step; step = steps.pop()) {
    const [node, given, isExit] = step;
    if (isExit) {
      callbacks.exit?.(node, given);
      continue;
    }
    const inner = callbacks.enter(node, given);
    if (inner === STOP) return STOP;
    steps.push([node, inner as Context, true]);
    if (inner === null || inner === undefined) continue;
    for (let child = node.lastChild; child; child = child.previousSibling) {
      steps.push([child, inner as Context, false]);
    }
  }
  return undefined;
}

/** Visits a tree in order, without recursion. */
export const walkDOM: typeof walk & { readonly STOP: typeof STOP } = Object.assign(walk, {
  STOP,
} as const);
