// The events that details, dialogs and popovers fire as they open and close.

import { setTimeout } from 'node:timers';
import type { Element } from '../../dom/element';
import { ToggleEvent } from '../../dom/events/data-events';
import { fireEvent } from '../../dom/events/dispatch';
import { wasTransferred } from '../../dom/transferred';
import { browsingContextOf } from '../browsing-context';

const stateName = (isOpen: boolean): string => (isOpen ? 'open' : 'closed');

/** Returns false if a listener keeps the element from opening. Closing cannot be cancelled. */
export function fireBeforeToggle(
  element: Element,
  opens: boolean,
  source: Element | null,
): boolean {
  const init = {
    cancelable: opens,
    oldState: stateName(!opens),
    newState: stateName(opens),
    source,
  };
  return fireEvent(element, 'beforetoggle', init, ToggleEvent);
}

export function queueElementTask(element: Element, steps: () => void): void {
  const task = (): void => (wasTransferred(element) ? undefined : steps());
  const context = browsingContextOf(element);
  if (context) context.queueTask(task);
  else setTimeout(task);
}

const waiting = new WeakMap<Element, { oldState: string }>();

// https://html.spec.whatwg.org/#queue-a-popover-toggle-event-task
/** Several changes in one task make one event, from the first state to the last. */
export function queueToggle(element: Element, opens: boolean, source: Element | null): void {
  const oldState = waiting.get(element)?.oldState ?? stateName(!opens);
  const init = { oldState, newState: stateName(opens), source };
  waiting.set(element, init);
  queueElementTask(element, () => {
    if (waiting.get(element) !== init) return;
    waiting.delete(element);
    fireEvent(element, 'toggle', init, ToggleEvent);
  });
}
