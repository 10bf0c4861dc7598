import type { Element } from '../dom/element';
import type { Forward } from '../dom/forward-types';
import { ID, STORE } from '../dom/slots';
import { formRules } from '../native/forms';
import { dispatch } from '../dom/events/dispatch';
import { PointerEvent } from '../dom/events/ui-events';
import { viewOf } from '../dom/events/view';
import { customControls } from './custom-element-controls';

const CONTROLS = ['button', 'input', 'select', 'textarea'];

const beingClicked = new Set<Element>();

function isDisabledControl(element: Element): boolean {
  const [store, id] = [element[STORE], element[ID]];
  const isControl = CONTROLS.includes(store.nameOf(id).local) || customControls.has(element);
  return isControl && formRules.isDisabledControl(store.buffer, id);
}

// https://html.spec.whatwg.org/#dom-click
/** What `click()` does. */
export function click(element: Element): void {
  if (beingClicked.has(element) || isDisabledControl(element)) return;
  const view = viewOf(element) as Forward['Window'] | null;
  const init = { bubbles: true, cancelable: true, composed: true, pointerId: -1, view };
  beingClicked.add(element);
  try {
    dispatch(new PointerEvent('click', init), element);
  } finally {
    beingClicked.delete(element);
  }
}
