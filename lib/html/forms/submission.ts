// Submitting a form, as far as its `submit` event. Nothing is sent.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import { shadowIncludingRoot } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import { ID, STORE } from '../../dom/slots';
import { SubmitEvent } from '../../dom/events/data-events';
import { fireEvent } from '../../dom/events/dispatch';
import { viewOf } from '../../dom/events/view';
import type { HTMLElement } from '../html-element';
import { defaultButtonType, keywordOf } from '../reflection/keywords';
import { DOCUMENT } from '../../native/generated/kinds';
import * as Known from '../../native/generated/names';
import { controlsOf, toArray } from './lists';
import { tagOf, typeOf } from './state';
import { validate } from './validity';

function hasAttribute(element: Element | null, name: string): boolean {
  return element !== null && getAttributeValue(element, name) !== null;
}

// https://html.spec.whatwg.org/#concept-submit-button
export function isSubmitButton(element: Element): boolean {
  if (tagOf(element) !== Known.BUTTON) return /^(submit|image)$/.test(typeOf(element));
  const type = keywordOf(element, 'type');
  if (type === 'submit' || type === 'reset' || type === 'button') return type === 'submit';
  return defaultButtonType(element) === 'submit';
}

/** As in a browser, a form submits only while it is in the document of a window. */
function canSubmit(form: Element): boolean {
  const store = form[STORE];
  return store.kind(shadowIncludingRoot(store, form[ID])) === DOCUMENT && viewOf(form) !== null;
}

const beingSubmitted = new Set<Element>();

// https://html.spec.whatwg.org/#concept-form-submit
export function submitForm(form: Element, submitter: HTMLElement | null): void {
  if (beingSubmitted.has(form) || !canSubmit(form)) return;
  beingSubmitted.add(form);
  try {
    const skipsChecks =
      hasAttribute(form, 'novalidate') || hasAttribute(submitter, 'formnovalidate');
    if (skipsChecks || validate(toArray(controlsOf(form, true))))
      fireEvent(form, 'submit', { bubbles: true, cancelable: true, submitter }, SubmitEvent);
  } finally {
    beingSubmitted.delete(form);
  }
}
