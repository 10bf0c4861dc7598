// The values of inputs and options.

import { setAttributeValue } from '../../dom/algorithms/attributes';
import { stripAndCollapseWhitespace } from '../../dom/algorithms/tokens';
import type { Element } from '../../dom/element';
import { ID, STORE } from '../../dom/slots';
import { childTextContent } from '../../dom/algorithms/child-text';
import { formRules } from '../../native/forms';
import { NS_SVG } from '../../native/head';
import * as Known from '../../native/generated/names';
import { following, followingSubtree } from '../../native/walks';
import { selectedFiles } from './file-list';
import { sliderValue, toNumber, toText } from './numbers';
import {
  attributeOf,
  isCheckable,
  syncControlFlags,
  stateOf,
  states,
  tagOf,
  typeOf,
} from './state';

/** Whether an input's value is its `value` attribute. */
export function reflectsValue(type: string): boolean {
  return /^(hidden|submit|image|reset|button|checkbox|radio)$/.test(type);
}

// https://html.spec.whatwg.org/#value-sanitization-algorithm
function sanitize(input: Element, type: string, text: string): string {
  if (type === 'range') return `${sliderValue(input, text)}`;
  if (type === 'datetime-local') return toText(type, toNumber(input, text));
  return formRules.sanitizeValue(input[STORE].buffer, input[ID], text);
}

export function inputValue(input: Element): string {
  const dirty = states.get(input)?.value;
  if (dirty !== undefined) return dirty;
  const [type, text] = [typeOf(input), attributeOf(input, Known.VALUE)];
  if (reflectsValue(type)) return text ?? (isCheckable(type) ? 'on' : '');
  if (type !== 'file') return sanitize(input, type, text ?? '');
  const file = selectedFiles.get(input)?.[0];
  return file ? `C:\\fakepath\\${file.name}` : '';
}

/** The value of an input or a textarea. */
export function controlValue(control: Element): string {
  if (tagOf(control) === Known.INPUT) return inputValue(control);
  const dirty = states.get(control)?.value;
  return dirty ?? normalizeNewlines(childTextContent(control[STORE], control[ID]));
}

export function hasSelection(control: Element): boolean {
  return (
    tagOf(control) === Known.TEXTAREA || /^(text|search|url|tel|password)$/.test(typeOf(control))
  );
}

/** What a script's write does to an input or a textarea. A new value puts the cursor at its end. */
export function setControlValue(control: Element, text: string): void {
  const [state, before] = [stateOf(control), controlValue(control)];
  const isInput = tagOf(control) === Known.INPUT;
  state.value = isInput ? sanitize(control, typeOf(control), text) : normalizeNewlines(text);
  syncControlFlags(control);
  if (state.value === before || !hasSelection(control)) return;
  state.selection = { start: state.value.length, end: state.value.length, direction: 'none' };
}

/** Called when an attribute has changed that says what an input's value may be. */
export function resanitizeValue(input: Element): void {
  const state = states.get(input);
  if (state === undefined) return;
  const [type, { value }] = [typeOf(input), state];
  if (type !== 'file') selectedFiles.delete(input);
  if (!hasSelection(input)) state.selection = undefined;
  const keepsValue = value !== undefined && type !== 'file' && !reflectsValue(type);
  state.value = keepsValue ? sanitize(input, type, value) : undefined;
  syncControlFlags(input);
  if (!keepsValue && value && type !== 'file') setAttributeValue(input, 'value', value);
}

// https://html.spec.whatwg.org/#dom-option-text
export function optionText(option: Element): string {
  const [store, root] = [option[STORE], option[ID]];
  let text = '';
  for (let id = store.firstChild(root); id !== 0;) {
    if (store.isText(id)) text += store.data(id);
    const isScript =
      (store.isHTML(id) || store.ns(id) === NS_SVG) && store.nameOf(id).local === 'script';
    id = isScript ? followingSubtree(store, id, root) : following(store, id, root);
  }
  return stripAndCollapseWhitespace(text);
}

export function optionValue(option: Element): string {
  return attributeOf(option, Known.VALUE) ?? optionText(option);
}

// https://infra.spec.whatwg.org/#normalize-newlines
export function normalizeNewlines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
