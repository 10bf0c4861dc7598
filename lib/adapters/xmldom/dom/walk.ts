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

function childrenOf(parent: Node): Node[] {
  const children: Node[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** A node that was entered. Its children are listed then, so later edits do not change the walk. */
interface Level<Context> {
  node: Node | null;
  context: Context | null | undefined;
  children: Iterator<Node, undefined>;
}

function walk<Context>(
  root: Node,
  context: Context,
  callbacks: WalkCallbacks<Context>,
): typeof STOP | undefined {
  const path: Level<Context>[] = [{ node: null, context, children: [root].values() }];
  for (let level = path.at(-1); level; level = path.at(-1)) {
    const node = level.children.next().value;
    if (node) {
      const inner = callbacks.enter(node, level.context as Context) as typeof level.context;
      if (inner === STOP) return STOP;
      const descends = inner !== null && inner !== undefined;
      path.push({ node, context: inner, children: (descends ? childrenOf(node) : []).values() });
    } else {
      path.pop();
      if (level.node) callbacks.exit?.(level.node, level.context);
    }
  }
  return undefined;
}

/** Visits a tree in order, without recursion. */
export const walkDOM: typeof walk & { readonly STOP: typeof STOP } = Object.assign(walk, {
  STOP,
} as const);
