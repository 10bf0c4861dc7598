// What a click does to checkboxes, radio buttons, labels, and submit and reset buttons.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import { shadowIncludingRoot } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { isNode, parentOf } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { registerActivation } from '../../dom/events/activation';
import { click } from '../click';
import { fireEvent } from '../../dom/events/dispatch';
import type { Event } from '../../dom/events/event';
import { EVENT } from '../../dom/events/slots';
import { viewOf } from '../../dom/events/view';
import type { HTMLElement } from '../html-element';
import { loadTopLayer } from '../load-top-layer';
import { loadFocus } from '../load-focus';
import { formRules } from '../../native/forms';
import { DOCUMENT } from '../../native/generated/kinds';
import * as Known from '../../native/generated/names';
import { asciiLowercase } from '../../native/names';
import { trackForms } from './tracking';
import { resetForm } from './form';
import { setChecked, setIndeterminate } from './input';
import { labeledControl } from './labels';
import { areInSameGroup, checkedInGroup, formOwner } from './owner';
import { attributeOf, has, isCheckable, isOn, stateOf, tagOf, typeOf } from './state';
import { isSubmitButton, submitForm } from './submission';

/** How a checkbox or a radio button was before a click. */
interface Before {
  type: string;
  wasOn: boolean;
  wasIndeterminate: boolean;
  previouslyChecked: Element | null;
}

// https://html.spec.whatwg.org/#the-button-element:activation-behaviour
function activateButton(button: HTMLElement, event: Event): void {
  if (formRules.isDisabledControl(button[STORE].buffer, button[ID])) return;
  const form = formOwner(button);
  const type = asciiLowercase(attributeOf(button, Known.TYPE) ?? '');
  if (form !== null) {
    if (isSubmitButton(button)) return submitForm(form, button);
    if (type === 'reset') return resetForm(form);
    if (type !== 'button') return;
  }
  if (has(button, Known.COMMANDFOR) || getAttributeValue(button, 'popovertarget') !== null)
    loadTopLayer().invokeTarget(button, event[EVENT].target);
}

registerActivation('button', { activate: activateButton });

registerActivation<HTMLElement, Before | null>('input', {
  appliesTo: (input) => typeOf(input) !== 'hidden',

  preActivate(input) {
    const type = typeOf(input);
    if (!isCheckable(type)) return null;
    trackForms(input);
    const wasIndeterminate = stateOf(input).isIndeterminate ?? false;
    const before = {
      type,
      wasOn: isOn(input),
      wasIndeterminate,
      previouslyChecked: checkedInGroup(input),
    };
    setChecked(input, type === 'radio' || !before.wasOn);
    if (type === 'checkbox') setIndeterminate(input, false);
    return before;
  },

  cancel(input, before) {
    if (before === null) return;
    setChecked(input, before.wasOn);
    if (before.type === 'checkbox') setIndeterminate(input, before.wasIndeterminate);
    else if (before.previouslyChecked !== null && areInSameGroup(input, before.previouslyChecked))
      setChecked(before.previouslyChecked, true);
  },

  activate(input, event, before) {
    if (before === null) return activateButton(input, event);
    const store = input[STORE];
    const isUnchanged = before.type === 'radio' && before.wasOn;
    if (isUnchanged || store.kind(shadowIncludingRoot(store, input[ID])) !== DOCUMENT) return;
    fireEvent(input, 'input', { bubbles: true, composed: true });
    fireEvent(input, 'change', { bubbles: true });
  },
});

// https://html.spec.whatwg.org/#interactive-content
function isInteractive(node: Node): boolean {
  const tag = tagOf(node);
  if (tag === Known.A) return has(node, Known.HREF);
  if (tag === Known.IMG) return has(node, Known.USEMAP);
  if (tag === Known.INPUT) return typeOf(node) !== 'hidden';
  if (tag === Known.AUDIO || tag === Known.VIDEO)
    return getAttributeValue(node as Element, 'controls') !== null;
  return /^(button|details|embed|iframe|label|select|textarea)$/.test(Known.TEXTS[tag] ?? '');
}

registerActivation('label', {
  activate(label, event) {
    const control = labeledControl(label);
    const { target } = event[EVENT];
    for (let node = isNode(target) ? target : null; node && node !== label; node = parentOf(node)) {
      if (node === control || isInteractive(node)) return;
    }
    if (control === null) return;
    if (viewOf(control) !== null) loadFocus().focusElement(control);
    click(control);
  },
});
