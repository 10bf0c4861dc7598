// Builds an event's path, and the target that listeners at each step may see in shadow trees.

import { hostOf, isClosed, isShadowRoot } from '../algorithms/shadow';
import { assignedSlotOf } from '../algorithms/slot-assignment';
import type { Node } from '../node';
import { isNode, parentOf } from '../node-checks';
import { ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { rootOf } from '../../native/walks';
import type { EventState, PathItem } from './event-state';
import type { EventTarget } from './event-target';
import { VIEW } from './slots';

/** The root of a target's tree, if that is a shadow root. */
export function shadowRootAbove(target: EventTarget | null): Node | null {
  if (!isNode(target)) return null;
  const store = target[STORE];
  const root = rootOf(store, target[ID]);
  return store.host(root) !== 0 && isShadowRoot(wrap(store, root)) ? wrap(store, root) : null;
}

// https://dom.spec.whatwg.org/#retarget
/**
 * Replaces a target that is hidden in a shadow tree by its nearest visible host. `seenFrom` is the
 * listener's shadow root, or `null` if it is in none.
 */
function retarget(target: EventTarget | null, seenFrom: Node | null): EventTarget | null {
  let root = shadowRootAbove(target);
  if (root === null) return target;
  const visible = new Set<Node>();
  for (let tree = seenFrom; tree !== null; tree = shadowRootAbove(hostOf(tree))) visible.add(tree);
  let seen = target;
  for (; root !== null && !visible.has(root); root = shadowRootAbove(seen)) seen = hostOf(root);
  return seen;
}

// https://dom.spec.whatwg.org/#concept-event-dispatch
export function eventPath(state: EventState, origin: EventTarget): PathItem[] {
  const related = (state.fields.relatedTarget ?? null) as EventTarget | null;
  const originTree = shadowRootAbove(origin);
  const path: PathItem[] = [];
  let [target, targetTree, tree] = [origin, originTree, originTree];
  let relatedTarget = retarget(related, tree);
  if (origin === relatedTarget && origin !== related) return path;

  for (let current: EventTarget | null = origin, step = 0; current !== null;) {
    if (current === tree && isClosed(tree)) step = -1;
    const isInShadowTree = tree !== null;
    path.push({
      currentTarget: current,
      target,
      relatedTarget,
      isInShadowTree,
      closedTreeStep: step,
    });
    step = 0;
    if (!isNode(current)) break;

    const node: Node = current;
    const slot: Node | null = assignedSlotOf(node);
    if (slot === null && node !== tree) {
      current = parentOf(node) ?? (state.type === 'load' ? null : (node[VIEW] ?? null));
      continue;
    }
    if (node === originTree && !state.composed) break;
    current = slot ?? hostOf(node);
    tree = shadowRootAbove(current);
    relatedTarget = retarget(related, tree);
    if (slot !== null && isClosed(tree!)) step = 1;
    if (node === targetTree) {
      if (current === relatedTarget) break;
      [target, targetTree] = [current, tree];
    }
  }
  return path;
}
