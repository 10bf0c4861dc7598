// `element.dispatchEvent(new Event('x'))` may be given Node's global Event, which knows nothing of
// trees. For the length of the dispatch, it gets the members of our Event as own properties.

import { dispatch } from './dispatch';
import { Event } from './event';
import { EventState } from './event-state';
import type { EventTarget } from './event-target';
import { EVENT } from './slots';

const TARGET_MEMBERS = ['target', 'srcElement'];
const BORROWED_MEMBERS = [
  ...TARGET_MEMBERS,
  'currentTarget',
  'eventPhase',
  'composedPath',
  'cancelBubble',
  'stopPropagation',
  'stopImmediatePropagation',
  'returnValue',
  'defaultPrevented',
  'preventDefault',
];

export function isRuntimeEvent(value: unknown): boolean {
  return value instanceof globalThis.Event;
}

export function dispatchRuntimeEvent(event: globalThis.Event, target: EventTarget): boolean {
  const state = new EventState(event.type);
  state.bubbles = event.bubbles;
  state.cancelable = event.cancelable;
  state.composed = event.composed;
  state.isCanceled = event.defaultPrevented;
  state.isStopped = event.cancelBubble;
  const borrower = Object.assign(event, { [EVENT]: state }) as unknown as Event;
  for (const name of BORROWED_MEMBERS)
    Object.defineProperty(event, name, Object.getOwnPropertyDescriptor(Event.prototype, name)!);
  try {
    return dispatch(borrower, target);
  } finally {
    for (const key of [EVENT, ...BORROWED_MEMBERS]) Reflect.deleteProperty(event, key);
    if (state.isCanceled) event.preventDefault();
    // `target` stays set after the dispatch. If the event is then dispatched on one of Node's own
    // EventTargets, it must report that target instead.
    const get = (): unknown => event.currentTarget ?? state.target;
    for (const name of TARGET_MEMBERS)
      Object.defineProperty(event, name, { get, configurable: true });
  }
}
