// The `on…` properties. They take functions; an attribute of the same name is never compiled.

import { toNullableString } from '../../webidl/conversions';
import type { Interface } from '../../webidl/interface';
import { ErrorEvent } from './data-events';
import type { Event } from './event';
import type { HandledEvents, HandledWindowEvents } from './event-map';
import type { EventTarget } from './event-target';
import { addListener, listenersOf, removeListener, type Listener } from './listeners';
import { BeforeUnloadEvent } from './rare-events';
import { EVENT } from './slots';
import { isView, viewOf } from './view';

export type EventHandlers<Map, This> = {
  [Type in keyof Map & string as `on${Type}`]: ((this: This, ev: Map[Type]) => unknown) | null;
};

export type OnErrorEventHandler =
  | ((
      event: Event | string,
      source?: string,
      lineno?: number,
      colno?: number,
      error?: Error,
    ) => unknown)
  | null;

export interface GlobalEventHandlers extends EventHandlers<
  Omit<HandledEvents, 'error'>,
  GlobalEventHandlers
> {
  onerror: OnErrorEventHandler;
}

export interface WindowEventHandlers extends EventHandlers<
  HandledWindowEvents,
  WindowEventHandlers
> {}

function handlerListener(target: EventTarget, type: string): Listener | undefined {
  return listenersOf(target, type)?.find(({ handler }) => handler !== undefined);
}

// https://html.spec.whatwg.org/#the-event-handler-processing-algorithm
function callHandler({ handler, target, type }: Listener, event: Event): void {
  if (typeof handler !== 'function') return;
  const state = event[EVENT];
  if (type === 'error' && isView(target) && event instanceof ErrorEvent) {
    const { message, filename, lineno, colno, error } = state.fields;
    const parameters = [message, filename, lineno, colno, error];
    if (Reflect.apply(handler, target, parameters) === true) state.cancel();
  } else if (type === 'beforeunload' && event instanceof BeforeUnloadEvent) {
    const result = toNullableString(Reflect.apply(handler, target, [event]));
    if (result === null) return;
    state.cancel();
    state.fields.returnValue ||= result;
  } else if (Reflect.apply(handler, target, [event]) === false) state.cancel();
}

// https://html.spec.whatwg.org/#event-handler-idl-attributes
function setHandler(target: EventTarget, type: string, value: unknown): void {
  const existing = handlerListener(target, type);
  if (Object(value) !== value) {
    if (existing) removeListener(existing);
  } else if (existing) {
    existing.handler = value as object;
  } else {
    const callback = (event: Event): void => callHandler(listener, event);
    const listener: Listener = { target, type, callback, capture: false, handler: value as object };
    addListener(listener);
  }
}

/** `types` is a list with spaces between. */
export function defineHandlers(types: string, ...interfaces: Interface[]): void {
  defineAccessors(types, interfaces, false);
}

/** These stand for the properties of the node's window, and do nothing if it has none. */
export function defineWindowHandlers(types: string, ...interfaces: Interface[]): void {
  defineAccessors(types, interfaces, true);
}

/** The interfaces share their accessors, which loads faster. */
function defineAccessors(types: string, interfaces: Interface[], onWindow: boolean): void {
  for (const type of types.split(' ')) {
    const name = `on${type}`;
    const descriptor = {
      get(this: EventTarget) {
        const target = onWindow ? viewOf(this) : this;
        return (target && handlerListener(target, type)?.handler) ?? null;
      },
      set(this: EventTarget, value: unknown) {
        const target = onWindow ? viewOf(this) : this;
        if (target !== null) setHandler(target, type, value);
      },
      enumerable: true,
      configurable: true,
    };
    for (const { prototype } of interfaces) Object.defineProperty(prototype, name, descriptor);
  }
}
