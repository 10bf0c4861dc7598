import type { EventListenerOrEventListenerObject, EventTarget } from './event-target';
import { LISTENERS } from './slots';

export interface Listener {
  readonly target: EventTarget;
  readonly type: string;
  readonly callback: EventListenerOrEventListenerObject;
  readonly capture: boolean;
  readonly once?: boolean;
  readonly passive?: boolean;
  readonly signal?: AbortSignal;
  /** The value of the `on…` property that this listener stands for. */
  handler?: object;
  isRemoved?: boolean;
}

/**
 * The listeners that each AbortSignal removes. They share one `abort` listener, because Node prints
 * a warning when a signal has more than ten.
 */
const bySignal = new WeakMap<AbortSignal, Set<Listener>>();

function endedBy(signal: AbortSignal): Set<Listener> {
  const known = bySignal.get(signal);
  if (known !== undefined) return known;
  const listeners = new Set<Listener>();
  bySignal.set(signal, listeners);
  signal.addEventListener('abort', () => {
    if (signal.aborted) listeners.forEach(removeListener);
  });
  return listeners;
}

export function listenersOf(target: EventTarget, type: string): Listener[] | undefined {
  return target[LISTENERS]?.get(type);
}

/** An aborted signal counts at once, though the program's own abort listeners may run before ours. */
export function isActive({ isRemoved, signal }: Listener): boolean {
  return !isRemoved && !signal?.aborted;
}

export function findListener(
  target: EventTarget,
  type: string,
  callback: unknown,
  capture: boolean,
): Listener | undefined {
  return listenersOf(target, type)?.find(
    (other) => other.callback === callback && other.capture === capture && isActive(other),
  );
}

/** What to do before a target gets a listener of some type, for an event that costs work to fire. */
export const beforeListening: Map<string, (target: EventTarget) => void> = new Map();

// https://dom.spec.whatwg.org/#add-an-event-listener
export function addListener(listener: Listener): void {
  const { target, type, callback, capture, signal } = listener;
  if (signal?.aborted || findListener(target, type, callback, capture)) return;
  beforeListening.get(type)?.(target);
  const byType = (target[LISTENERS] ??= new Map<string, Listener[]>());
  if (byType.has(type)) byType.get(type)!.push(listener);
  else byType.set(type, [listener]);
  if (signal) endedBy(signal).add(listener);
}

// https://dom.spec.whatwg.org/#remove-an-event-listener
export function removeListener(listener: Listener): void {
  const { target, type, signal } = listener;
  const listeners = listenersOf(target, type)!;
  listener.isRemoved = true;
  listeners.splice(listeners.indexOf(listener), 1);
  if (listeners.length === 0) target[LISTENERS]!.delete(type);
  if (signal) endedBy(signal).delete(listener);
}
