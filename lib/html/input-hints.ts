// The hints for a virtual keyboard, which a control without its own takes from its form.

import type { Element } from '../dom/element';
import { ID, STORE } from '../dom/slots';
import { wrapOrNull } from '../dom/wrappers';
import { formOwnerId } from '../native/forms';
import * as Known from '../native/generated/names';
import { keywordOf } from './reflection/keywords';

function hintingFormOf(element: Element): Element | null {
  switch (element[STORE].htmlName(element[ID])) {
    case Known.BUTTON:
    case Known.FIELDSET:
    case Known.INPUT:
    case Known.OUTPUT:
    case Known.SELECT:
    case Known.TEXTAREA:
      return wrapOrNull<Element>(element[STORE], formOwnerId(element[STORE], element[ID]));
    default:
      return null;
  }
}

function hintOf(
  element: Element,
  attribute: string,
  isStated: (keyword: string | null) => boolean,
): string | null {
  const own = keywordOf(element, attribute);
  const form = isStated(own) ? null : hintingFormOf(element);
  return form === null ? own : keywordOf(form, attribute);
}

// https://html.spec.whatwg.org/#dom-autocapitalize
export function autocapitalizeOf(element: Element): string {
  const keyword = hintOf(element, 'autocapitalize', Boolean);
  if (!keyword) return '';
  if (keyword === 'off' || keyword === 'none') return 'none';
  return keyword === 'words' || keyword === 'characters' ? keyword : 'sentences';
}

// https://html.spec.whatwg.org/#dom-autocorrect
export function autocorrectOf(element: Element): boolean {
  const isInput = element[STORE].htmlName(element[ID]) === Known.INPUT;
  const type = isInput ? keywordOf(element, 'type') : null;
  if (type === 'url' || type === 'email' || type === 'password') return false;
  return hintOf(element, 'autocorrect', (keyword) => keyword !== null) !== 'off';
}
