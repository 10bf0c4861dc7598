import { isDocument, isElement, isNode, notOfType, parentOf } from '../node-checks';
import { ID, STORE } from '../slots';
import * as Known from '../../native/generated/names';
import { requireArguments, toDOMString } from '../../webidl/conversions';
import { domException, illegalInvocation } from '../../webidl/exceptions';
import type { HostInstance } from '../../webidl/host-types';
import { defineInterface } from '../../webidl/interface';
import { dispatch } from './dispatch';
import type { Event } from './event';
import { addListener, findListener, removeListener, type Listener } from './listeners';
import { dispatchRuntimeEvent, isRuntimeEvent } from './runtime-events';
import { EVENT, IS_TARGET, LISTENERS, VIEW } from './slots';
import { isView, type View } from './view';

export interface EventListener {
  (evt: Event): void;
}

export interface EventListenerObject {
  handleEvent(object: Event): void;
}

export type EventListenerOrEventListenerObject = EventListener | EventListenerObject;

export interface EventListenerOptions {
  capture?: boolean;
}

export interface AddEventListenerOptions extends EventListenerOptions {
  once?: boolean;
  passive?: boolean;
  signal?: HostInstance<'AbortSignal'>;
}

function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

function checkCallback(callback: unknown, member: string): void {
  if (callback !== null && callback !== undefined && !isObject(callback))
    throw notOfType('EventListener', member);
}

// https://dom.spec.whatwg.org/#event-flatten-more
function toOptions(options: AddEventListenerOptions | boolean): AddEventListenerOptions {
  return isObject(options) ? options : { capture: options };
}

// https://dom.spec.whatwg.org/#default-passive-value
/** Listeners that could hold up the scrolling of a whole page are passive unless they say not. */
function isPassiveByDefault(type: string, target: EventTarget): boolean {
  if (!['touchstart', 'touchmove', 'wheel', 'mousewheel'].includes(type)) return false;
  if (!isNode(target)) return isView(target);
  if (!isElement(target)) return isDocument(target);
  const isBody = target[STORE].htmlName(target[ID]) === Known.BODY;
  const root = isBody ? parentOf(target) : target;
  const above = root && parentOf(root);
  return above !== null && isDocument(above);
}

export class EventTarget {
  /** @internal */
  declare [LISTENERS]?: Map<string, Listener[]>;
  /** @internal */
  declare [VIEW]?: View;
  /** @internal */
  declare [IS_TARGET]: true;

  addEventListener(
    type: string,
    callback: EventListenerOrEventListenerObject | null,
    options: AddEventListenerOptions | boolean = false,
  ): void {
    requireArguments(arguments.length, 2, 'addEventListener');
    const name = toDOMString(type);
    checkCallback(callback, 'addEventListener');
    const { capture, once, passive, signal } = toOptions(options);
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw notOfType('AbortSignal', 'signal');
    if (!callback) return;
    addListener({
      target: this,
      type: name,
      callback,
      capture: Boolean(capture),
      once: Boolean(once),
      passive: passive === undefined ? isPassiveByDefault(name, this) : Boolean(passive),
      signal,
    });
  }

  removeEventListener(
    type: string,
    callback: EventListenerOrEventListenerObject | null,
    options: EventListenerOptions | boolean = false,
  ): void {
    requireArguments(arguments.length, 2, 'removeEventListener');
    const name = toDOMString(type);
    checkCallback(callback, 'removeEventListener');
    const listener = findListener(this, name, callback, Boolean(toOptions(options).capture));
    if (listener) removeListener(listener);
  }

  // https://dom.spec.whatwg.org/#dom-eventtarget-dispatchevent
  /** Also takes an instance of Node's own `Event`. */
  dispatchEvent(event: Event | HostInstance<'Event'>): boolean {
    // A lookalike of a node would pass for a target that has no parent.
    if (STORE in this && !isNode(this)) illegalInvocation();
    const state = (event as Event | null)?.[EVENT];
    if (state === undefined && !isRuntimeEvent(event)) throw notOfType('Event', 'dispatchEvent');
    if (state ? state.isDispatching : event.eventPhase !== 0)
      throw domException('InvalidStateError', 'The event is already being dispatched.');
    if (state === undefined) return dispatchRuntimeEvent(event as globalThis.Event, this);
    if (!state.isInitialized)
      throw domException('InvalidStateError', 'The event has not been initialized.');
    state.isTrusted = false;
    return dispatch(event as Event, this);
  }
}

Object.defineProperty(EventTarget.prototype, IS_TARGET, { value: true });
defineInterface(EventTarget);
