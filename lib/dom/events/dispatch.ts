import type { Element } from '../element';
import { activationOf } from './activation';
import { Event, type EventInit } from './event';
import { eventPath, shadowRootAbove } from './event-path';
import { AT_TARGET, BUBBLING_PHASE, CAPTURING_PHASE, NONE, type PathItem } from './event-state';
import type { EventTarget } from './event-target';
import { isActive, listenersOf, removeListener, type Listener } from './listeners';
import { reportException } from './report-exception';
import { CURRENT_EVENT, EVENT } from './slots';
import { MouseEvent } from './ui-events';
import { viewOf } from './view';

// https://dom.spec.whatwg.org/#concept-event-fire
/** Dispatches a trusted event, a plain one by default. Returns false if a listener cancelled it. */
export function fireEvent<Init extends EventInit = EventInit>(
  target: EventTarget,
  type: string,
  init?: NoInfer<Init>,
  Interface: new (type: string, init?: Init) => Event = Event,
): boolean {
  const event = new Interface(type, init);
  event[EVENT].isTrusted = true;
  return dispatch(event, target);
}

// https://dom.spec.whatwg.org/#concept-event-dispatch
/** Returns false if a listener cancelled the event. */
export function dispatch(event: Event, target: EventTarget): boolean {
  const state = event[EVENT];
  const path = eventPath(state, target);
  const last = path.at(-1);
  const hidesTargets =
    last && (shadowRootAbove(last.target) ?? shadowRootAbove(last.relatedTarget));
  state.isDispatching = true;
  state.path = path;
  const finishActivation = beginActivation(event, path);

  for (let index = path.length - 1; index >= 0; index--) invoke(event, path[index], true);
  for (const item of path) {
    if (state.bubbles || item.target === item.currentTarget) invoke(event, item, false);
  }

  state.phase = NONE;
  state.currentTarget = null;
  state.path = [];
  state.isDispatching = state.isStopped = state.isStoppedImmediately = false;
  if (hidesTargets) state.target = state.fields.relatedTarget = null;
  finishActivation?.();
  return !state.isCanceled;
}

/** If the event is a click that activates an element, returns what to run after the listeners. */
function beginActivation(event: Event, path: PathItem[]): (() => void) | null {
  const state = event[EVENT];
  if (state.type !== 'click' || !(event instanceof MouseEvent)) return null;
  for (const { currentTarget, target } of path) {
    const behavior = (state.bubbles || target === currentTarget) && activationOf(currentTarget);
    if (!behavior) continue;
    const element = currentTarget as Element;
    const saved = behavior.preActivate?.(element);
    return () => {
      if (state.isCanceled) behavior.cancel?.(element, saved);
      else behavior.activate(element, event, saved);
    };
  }
  return null;
}

// https://dom.spec.whatwg.org/#concept-event-listener-invoke
function invoke(event: Event, item: PathItem, capture: boolean): void {
  const state = event[EVENT];
  const { currentTarget, target } = item;
  state.target = target;
  state.fields.relatedTarget = item.relatedTarget;
  const listeners = listenersOf(currentTarget, state.type);
  if (listeners === undefined || state.isStopped) return;
  state.currentTarget = currentTarget;
  if (target === currentTarget) state.phase = AT_TARGET;
  else state.phase = capture ? CAPTURING_PHASE : BUBBLING_PHASE;

  const view = item.isInShadowTree ? null : viewOf(currentTarget);
  const outerEvent = view?.[CURRENT_EVENT];
  if (view) view[CURRENT_EVENT] = event;
  // Iterates over a copy, since a listener that is added now must not get this event.
  for (const listener of listeners.slice()) {
    if (listener.capture === capture && isActive(listener)) callListener(listener, event);
    if (state.isStoppedImmediately) break;
  }
  if (view) view[CURRENT_EVENT] = outerEvent;
}

// https://dom.spec.whatwg.org/#concept-event-listener-inner-invoke
function callListener(listener: Listener, event: Event): void {
  const { callback, target } = listener;
  if (listener.once) removeListener(listener);
  event[EVENT].isInPassiveListener = listener.passive === true;
  try {
    if (typeof callback === 'function') Reflect.apply(callback, target, [event]);
    else callback.handleEvent(event);
  } catch (error) {
    reportException(error, target);
  }
  event[EVENT].isInPassiveListener = false;
}
