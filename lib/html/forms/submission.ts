// Submitting a form, as far as its events and the closing of a dialog. Nothing is sent.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import { shadowIncludingRoot } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import { isNode, parentOf } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { SubmitEvent } from '../../dom/events/data-events';
import { fireEvent } from '../../dom/events/dispatch';
import { eventPath } from '../../dom/events/event-path';
import { EventState } from '../../dom/events/event-state';
import { listenersOf } from '../../dom/events/listeners';
import { viewOf } from '../../dom/events/view';
import { domException } from '../../webidl/exceptions';
import { browsingContextOf } from '../browsing-context';
import type { HTMLElement } from '../html-element';
import { loadTopLayer } from '../load-top-layer';
import { defaultButtonType, keywordOf } from '../reflection/keywords';
import { DOCUMENT } from '../../native/generated/kinds';
import * as Known from '../../native/generated/names';
import { controlsOf, toArray } from './lists';
import { formOwner } from './owner';
import { tagOf, typeOf } from './state';
import { validateInteractively } from './validity';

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

export function checkSubmitter(form: Element, submitter: unknown): void {
  if (submitter === null) return;
  if (!isNode(submitter) || !isSubmitButton(submitter as Element))
    throw new TypeError('The submitter must be a submit button.');
  if (formOwner(submitter) !== form)
    throw domException('NotFoundError', 'The submitter does not belong to this form.');
}

// https://html.spec.whatwg.org/#constructing-entry-list
export const formsBuildingEntries: Set<Element> = new Set();

/** As in a browser, a form submits only while it is in the document of a window. */
function canSubmit(form: Element): boolean {
  const store = form[STORE];
  const isConnected = store.kind(shadowIncludingRoot(store, form[ID])) === DOCUMENT;
  return isConnected && viewOf(form) !== null && !formsBuildingEntries.has(form);
}

const beingSubmitted = new Set<Element>();

// https://html.spec.whatwg.org/#concept-form-submit
export function submitForm(form: Element, submitter: HTMLElement | null): void {
  if (beingSubmitted.has(form) || !canSubmit(form)) return;
  beingSubmitted.add(form);
  try {
    const skipsChecks =
      hasAttribute(form, 'novalidate') || hasAttribute(submitter, 'formnovalidate');
    if (!skipsChecks && !validateInteractively(toArray(controlsOf(form, true)))) return;
    const init = { bubbles: true, cancelable: true, submitter };
    if (!fireEvent(form, 'submit', init, SubmitEvent)) return;
  } finally {
    beingSubmitted.delete(form);
  }
  completeSubmission(form, submitter);
}

/** What follows the `submit` event, which is all that `form.submit()` does. */
export function completeSubmission(form: Element, submitter: HTMLElement | null): void {
  if (!canSubmit(form)) return;
  // Only a listener can see the entries, and Node's FormData is slow to load.
  const path = eventPath(new EventState('formdata'), form);
  if (path.some(({ currentTarget }) => listenersOf(currentTarget, 'formdata')))
    browsingContextOf(form)!.constructEntryList(form, submitter);
  const method = (submitter && keywordOf(submitter, 'formmethod')) ?? keywordOf(form, 'method');
  if (!canSubmit(form)) return;
  if (method !== 'dialog') return browsingContextOf(form)!.refuseSubmission();
  let dialog = parentOf(form);
  while (dialog !== null && tagOf(dialog) !== Known.DIALOG) dialog = parentOf(dialog);
  const result =
    submitter && (typeOf(submitter) === 'image' ? '0,0' : getAttributeValue(submitter, 'value'));
  if (dialog !== null) loadTopLayer().closeDialog(dialog as Element, result, null);
}
