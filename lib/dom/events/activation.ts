// What elements do when a click that reaches them has been dispatched.

import type { Element } from '../element';
import { isNode } from '../node-checks';
import { ID, STORE } from '../slots';
import type { Event } from './event';
import type { EventTarget } from './event-target';

// https://dom.spec.whatwg.org/#eventtarget-activation-behavior
export interface ActivationBehavior<T extends Element = Element, Saved = unknown> {
  /** Whether this element has the behaviour now. If absent, every element of the name has it. */
  appliesTo?(element: T): boolean;
  /** Runs before the listeners. What it returns is passed to whichever of the next two runs. */
  preActivate?(element: T): Saved;
  /** Runs after the listeners if one of them cancelled the click. */
  cancel?(element: T, saved: Saved): void;
  /** Runs after the listeners otherwise. */
  activate(element: T, event: Event, saved: Saved): void;
}

const byLocalName = new Map<string, ActivationBehavior>();

/** Sets the behaviour of the HTML elements with a local name. */
export function registerActivation<T extends Element, Saved>(
  localName: string,
  behavior: ActivationBehavior<T, Saved>,
): void {
  byLocalName.set(localName, behavior);
}

export function activationOf(target: EventTarget): ActivationBehavior | undefined {
  if (!isNode(target) || !target[STORE].isHTML(target[ID])) return undefined;
  const behavior = byLocalName.get(target[STORE].nameOf(target[ID]).local);
  return behavior?.appliesTo?.(target as Element) === false ? undefined : behavior;
}
