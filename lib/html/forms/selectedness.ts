// Which options of a select are selected.

import { clone } from '../../dom/algorithms/clone';
import { insert, replaceAll } from '../../dom/algorithms/mutation';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { firstChildOf, nextSiblingOf } from '../../dom/node-checks';
import { withReactions } from '../../dom/reactions';
import { ID, STORE } from '../../dom/slots';
import { wrap, wrapOrNull } from '../../dom/wrappers';
import type { HTMLOptionElement, HTMLSelectElement } from '../generated/interfaces';
import { formRules, selectedOptions } from '../../native/forms';
import * as Known from '../../native/generated/names';
import { elementFrom, findDescendant } from '../../native/walks';
import { has, isOn, syncControlFlags, setOn, stateOf, wrapAll } from './state';

export function ownerSelect(option: Node): HTMLSelectElement | null {
  return wrapOrNull(option[STORE], formRules.ownerSelect(option[STORE].buffer, option[ID]));
}

export function findSelected(select: Element): HTMLOptionElement[] {
  return wrapAll(select, selectedOptions(select[STORE], select[ID]));
}

export function firstSelected(select: Element): Element | null {
  return (has(select, Known.MULTIPLE) ? findSelected(select)[0] : stateOf(select).choice) ?? null;
}

/** Records which option the attributes select now, so that later edits start from that state. */
export function initializeSelectedness(select: Element): void {
  const state = stateOf(select);
  if (state.choice !== undefined) return;
  const [winner = null] = findSelected(select);
  state.choice = null;
  syncControlFlags(select);
  if (has(select, Known.MULTIPLE)) return;
  for (const option of findSelected(select)) setOn(option, false);
  state.choice = winner;
  if (winner !== null) setOn(winner, true);
}

/**
 * Selects one option, or none, and deselects the rest. `mayHaveOthers` says that more options than
 * `choice` may be selected, as when `multiple` has just been removed.
 */
export function selectOnly(select: Element, option: Element | null, mayHaveOthers = false): void {
  const state = stateOf(select);
  const previous = state.choice;
  if (mayHaveOthers || has(select, Known.MULTIPLE)) {
    for (const selected of findSelected(select)) setOn(selected, false);
  } else if (previous && ownerSelect(previous) === select) {
    setOn(previous, false);
  }
  state.choice = option;
  if (option !== null) setOn(option, true);
  if (option !== previous) updateSelectedContent(select, option);
}

// https://html.spec.whatwg.org/#selectedness-setting-algorithm
/** Falls back on the default option, if nothing is selected. */
export function ensureSelection(select: Element): void {
  const { choice } = stateOf(select);
  if (has(select, Known.MULTIPLE) || (choice && isOn(choice) && ownerSelect(choice) === select))
    return;
  const store = select[STORE];
  selectOnly(select, wrapOrNull(store, formRules.defaultOption(store.buffer, select[ID])));
}

/** Called when an option has joined a select, or its selectedness has changed. */
export function reconcileOption(
  option: Element,
  select: Element | null = ownerSelect(option),
): void {
  if (select === null || has(select, Known.MULTIPLE)) return;
  if (isOn(option)) selectOnly(select, option);
  else ensureSelection(select);
}

export function resetSelect(select: Element, options: Element[]): void {
  for (const option of options) {
    stateOf(option).isDirty = false;
    setOn(option, undefined);
  }
  const state = stateOf(select);
  const previous = state.choice;
  state.choice = undefined;
  syncControlFlags(select);
  initializeSelectedness(select);
  if (state.choice !== previous) updateSelectedContent(select, firstSelected(select));
}

// https://html.spec.whatwg.org/#the-selectedcontent-element
/**
 * Copies the selected option's children into `<select><button><selectedcontent>`. Only that button
 * is searched, since searching all the options would slow every select.
 */
function updateSelectedContent(select: Element, option: Element | null): void {
  const store = select[STORE];
  const button = elementFrom(store, store.firstChild(select[ID]));
  if (button === 0 || store.htmlName(button) !== Known.BUTTON || has(select, Known.MULTIPLE))
    return;
  const found = findDescendant(store, button, (id) => store.htmlName(id) === Known.SELECTEDCONTENT);
  if (found === 0 || isUpdatingContent) return;
  const content = wrap(store, found);
  isUpdatingContent = true;
  try {
    withReactions(() => {
      replaceAll(null, content);
      for (let child = option && firstChildOf(option); child !== null; child = nextSiblingOf(child))
        insert(clone(child, true, content), content, null);
    });
  } finally {
    isUpdatingContent = false;
  }
}

/** Guards against re-entry: the copied nodes may hold options, whose insertion runs this again. */
let isUpdatingContent = false;
