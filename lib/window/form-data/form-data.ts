// https://xhr.spec.whatwg.org/#interface-formdata

import type { Element } from '../../dom/element';
import { fireEvent } from '../../dom/events/dispatch';
import { isNode, notOfType } from '../../dom/node-checks';
import { tagOf } from '../../html/forms/state';
import { checkSubmitter, formsBuildingEntries } from '../../html/forms/submission';
import type { HTMLFormElement } from '../../html/generated/interfaces';
import type { HTMLElement } from '../../html/html-element';
import { loadEvents } from '../../html/load-events';
import * as Known from '../../native/generated/names';
import { domException } from '../../webidl/exceptions';
import type { HostInstance } from '../../webidl/host-types';
import { loadScope } from '../load-scope';
import { entriesOfForm } from './entries';

/** It is one of Node's own, so `fetch`, `Request` and `Response` take it as a body. */
export type FormData = HostInstance<'FormData'>;

interface FormDataConstructor {
  new (form?: HTMLFormElement, submitter?: HTMLElement | null): FormData;
  readonly prototype: FormData;
}

const NodeFormData = loadScope().nodeFormData() as FormDataConstructor;

// https://html.spec.whatwg.org/#constructing-the-form-data-set
export function constructEntryList(form: Element, submitter: Element | null): FormData {
  if (formsBuildingEntries.has(form))
    throw domException('InvalidStateError', "The form's entries are already being collected.");
  formsBuildingEntries.add(form);
  try {
    const formData = new NodeFormData();
    for (const [name, value] of entriesOfForm(form, submitter)) formData.append(name, value);
    const init = { bubbles: true, formData };
    fireEvent<typeof init>(form, 'formdata', init, loadEvents().FormDataEvent as never);
    return formData;
  } finally {
    formsBuildingEntries.delete(form);
  }
}

/** Node's constructor takes no form. This one shares its prototype, so `instanceof` holds both ways. */
export const FormData = function (form: unknown = undefined, submitter: unknown = null) {
  if (new.target === undefined) throw new TypeError('FormData needs "new".');
  const data = Reflect.construct(NodeFormData, [], new.target) as FormData;
  if (form === undefined) return data;
  if (!isNode(form) || tagOf(form) !== Known.FORM) throw notOfType('HTMLFormElement', 'FormData');
  checkSubmitter(form as Element, submitter);
  for (const [name, value] of constructEntryList(form as Element, submitter as Element | null))
    data.append(name, value);
  return data;
} as unknown as FormDataConstructor;

Object.defineProperty(FormData, 'prototype', { value: NodeFormData.prototype, writable: false });
