// The names and values that a form's controls contribute.

import { File } from 'node:buffer';
import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { selectorModeOf } from '../../dom/algorithms/queries';
import { ID, STORE } from '../../dom/slots';
import { customControls } from '../../html/custom-element-controls';
import { filesOf } from '../../html/forms/file-list';
import { controlsOf, toArray } from '../../html/forms/lists';
import { findSelected } from '../../html/forms/selectedness';
import { isCheckable, isOn, tagOf, typeOf } from '../../html/forms/state';
import { trackForms } from '../../html/forms/tracking';
import { controlValue, optionValue } from '../../html/forms/values';
import * as Known from '../../native/generated/names';
import { asciiLowercase } from '../../native/names';
import { matches } from '../../native/queries';

export type Entry = [name: string, value: string | File];

function is(element: Element, selector: string): boolean {
  return matches(element[STORE], element[ID], selector, selectorModeOf(element));
}

function valuesOf(field: Element, name: string): Entry[1][] {
  const [tag, type] = [tagOf(field), typeOf(field)];
  if (tag === Known.SELECT)
    return findSelected(field)
      .filter((option) => !is(option, ':disabled'))
      .map(optionValue);
  if (tag === Known.BUTTON) return [getAttributeValue(field, 'value') ?? ''];
  if (type === 'hidden' && asciiLowercase(name) === '_charset_') return ['UTF-8'];
  if (type === 'file') {
    const files = [...filesOf(field)];
    return files.length > 0 ? files : [new File([], '', { type: 'application/octet-stream' })];
  }
  return tag === Known.INPUT || tag === Known.TEXTAREA ? [controlValue(field)] : [];
}

// https://html.spec.whatwg.org/#auto-directionality-form-associated-elements
function hasDirection(field: Element): boolean {
  const types = /^(hidden|text|search|tel|url|email|password|submit|reset|button)$/;
  return tagOf(field) === Known.TEXTAREA || types.test(typeOf(field));
}

function entriesOfField(field: Element, submitter: Element | null): Entry[] {
  const type = typeOf(field);
  const isButton = tagOf(field) === Known.BUTTON || /^(submit|image|reset|button)$/.test(type);
  if (isButton ? field !== submitter : isCheckable(type) && !isOn(field)) return [];
  if (is(field, ':disabled, datalist *')) return [];
  const name = getAttributeValue(field, 'name') ?? '';
  // No user chose a point in the image.
  if (type === 'image') return ['x', 'y'].map((axis) => [name ? `${name}.${axis}` : axis, '0']);
  const custom = customControls.get(field)?.value ?? null;
  if (Array.isArray(custom)) return custom as Entry[];
  if (name === '') return [];
  if (custom !== null) return [[name, custom] as Entry];
  const entries = valuesOf(field, name).map((value): Entry => [name, value]);
  const dirname = getAttributeValue(field, 'dirname');
  if (dirname && hasDirection(field))
    entries.push([dirname, is(field, ':dir(rtl)') ? 'rtl' : 'ltr']);
  return entries;
}

// https://html.spec.whatwg.org/#constructing-the-form-data-set
export function entriesOfForm(form: Element, submitter: Element | null): Entry[] {
  trackForms(form);
  return toArray(controlsOf(form, true)).flatMap((field) => entriesOfField(field, submitter));
}
