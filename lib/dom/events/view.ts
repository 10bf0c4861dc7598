import { isNode, nodeDocument } from '../node-checks';
import type { Event } from './event';
import type { EventTarget } from './event-target';
import { CURRENT_EVENT, VIEW } from './slots';

/** What events need of a window. */
export interface View extends EventTarget {
  [CURRENT_EVENT]?: Event;
}

/** The window that a target belongs to, if any. */
export function viewOf(target: EventTarget): View | null {
  return (isNode(target) ? nodeDocument(target) : target)[VIEW] ?? null;
}

export function isView(value: unknown): value is View {
  return value !== null && value !== undefined && (value as EventTarget)[VIEW] === value;
}
