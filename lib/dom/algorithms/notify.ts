// The microtask that delivers mutation records, and then `slotchange` events.

import { fireEvent } from '../events/dispatch';
import type { Element } from '../element';
import { wasTransferred } from '../transferred';
import type { Observer } from './observe';

let pending: { observers: Set<Observer>; slots: Set<Element> } | null = null;

// https://dom.spec.whatwg.org/#notify-mutation-observers
function notify(): void {
  const { observers, slots } = pending!;
  pending = null;
  for (const observer of observers) observer.deliver();
  for (const slot of slots) {
    if (!wasTransferred(slot)) fireEvent(slot, 'slotchange', { bubbles: true });
  }
}

// https://dom.spec.whatwg.org/#queue-a-mutation-observer-compound-microtask
function nextBatch(): NonNullable<typeof pending> {
  // Not `queueMicrotask`, which the fake timers of test frameworks replace.
  if (pending === null) void Promise.resolve().then(notify);
  return (pending ??= { observers: new Set(), slots: new Set() });
}

export function scheduleDelivery(observer: Observer): void {
  nextBatch().observers.add(observer);
}

// https://dom.spec.whatwg.org/#signal-a-slot-change
export function signalSlotChange(slot: Element): void {
  nextBatch().slots.add(slot);
}
