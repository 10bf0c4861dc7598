// The state that scripts give form controls, such as `input.value = 'x'`. It is kept by wrapper, so
// it follows a node between stores. Selectors such as `:checked` run in Rust, and read a summary of
// it from the node's flags.

import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import { formRules } from '../../native/forms';
import * as Control from '../../native/generated/controls';
import * as Known from '../../native/generated/names';
import { rootOf } from '../../native/walks';
import { changes } from './cache';
import { selectedFiles } from './file-list';
import type { SelectionDirection } from './text-selection';

export interface TextSelection {
  start: number;
  end: number;
  direction: SelectionDirection;
}

export interface ControlState {
  /** The dirty value of an input or a textarea. */
  value?: string;
  selection?: TextSelection;
  /** Checkedness or selectedness. While it is absent, the attribute decides. */
  isOn?: boolean;
  /** Whether a script set `isOn`, so that the attribute no longer changes it. */
  isDirty?: boolean;
  isIndeterminate?: boolean;
  customError?: string;
  /**
   * Of a select, set by `initializeSelectedness`. Without `multiple`, it is the selected option.
   */
  choice?: Element | null;
  /** An output's default, once its text is something else. */
  defaultValue?: string;
}

export const states: WeakMap<Node, ControlState> = new WeakMap();

export function stateOf(element: Node): ControlState {
  if (!states.has(element)) states.set(element, {});
  return states.get(element)!;
}

export function tagOf(node: Node): number {
  return node[STORE].htmlName(node[ID]);
}

export function attributeOf(element: Node, name: number): string | null {
  return element[STORE].attribute(element[ID], name);
}

export function has(element: Node, name: number): boolean {
  return element[STORE].findAttribute(element[ID], name) >= 0;
}

export function treeRoot(node: Node): Node {
  return wrap(node[STORE], rootOf(node[STORE], node[ID]));
}

export function wrapAll<T extends Element = Element>(neighbour: Node, ids: number[]): T[] {
  return ids.map((id) => wrap<T>(neighbour[STORE], id));
}

/** An input's type, and the empty string for any other element. */
export function typeOf(element: Node): string {
  if (tagOf(element) !== Known.INPUT) return '';
  return formRules.inputType(element[STORE].buffer, element[ID]);
}

export function isCheckable(type: string): boolean {
  return type === 'checkbox' || type === 'radio';
}

/** Checkedness or selectedness. For a radio button or an option, call `trackForms` first. */
export function isOn(element: Node): boolean {
  const attribute = tagOf(element) === Known.OPTION ? Known.SELECTED : Known.CHECKED;
  return states.get(element)?.isOn ?? has(element, attribute);
}

export function setOn(element: Node, on: boolean | undefined): void {
  stateOf(element).isOn = on;
  changes.selection++;
  syncControlFlags(element);
}

/** Brings a control's flags up to date with its state. */
export function syncControlFlags(control: Node): void {
  const [store, id, state] = [control[STORE], control[ID], states.get(control) ?? {}];
  let flags = state.customError ? Control.HAS_CUSTOM_ERROR : 0;
  if (state.value !== undefined) {
    flags |= formRules.valueFlags(store.buffer, id, state.value);
  } else if (state.choice !== undefined) {
    flags |= Control.SETTLED;
  } else if (tagOf(control) === Known.OPTION || isCheckable(typeOf(control))) {
    if (state.isOn !== undefined) flags |= Control.SETTLED | (state.isOn ? Control.ON : 0);
    if (state.isIndeterminate) flags |= Control.INDETERMINATE;
  } else if (selectedFiles.get(control)?.length) {
    flags |= Control.SETTLED | Control.ON;
  }
  if (flags === store.controlFlags(id)) return;
  formRules.setControlFlags(store.buffer, id, flags);
  store.stateVersion++;
}
