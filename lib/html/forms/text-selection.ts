// The selected part of an input's or a textarea's value.

import type { Element } from '../../dom/element';
import { fireEvent } from '../../dom/events/dispatch';
import { browsingContextOf } from '../browsing-context';
import { HTMLInputElement, HTMLTextAreaElement } from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import * as Known from '../../native/generated/names';
import { toEnumeration } from '../../webidl/compound-types';
import {
  requireArguments,
  toDOMString,
  toNullableString,
  toUnsignedLong,
} from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { include } from '../../webidl/interface';
import { trackForms } from './tracking';
import { stateOf, states, tagOf, typeOf, type TextSelection } from './state';
import { controlValue, hasSelection, setControlValue } from './values';

declare module '../generated/interfaces' {
  interface HTMLInputElement extends TextSelectionMembers {}
  interface HTMLTextAreaElement extends TextSelectionMembers {
    selectionStart: number;
    selectionEnd: number;
    selectionDirection: SelectionDirection;
  }
}

export type SelectionDirection = 'backward' | 'forward' | 'none';
export type SelectionMode = 'end' | 'preserve' | 'select' | 'start';

/** The value may have shrunk since the selection was made. */
function selectionOf(control: Element): TextSelection | null {
  if (!hasSelection(control)) return null;
  const { start = 0, end = 0, direction = 'none' } = states.get(control)?.selection ?? {};
  const { length } = controlValue(control);
  return { start: Math.min(start, length), end: Math.min(end, length), direction };
}

function selectionFor(member: string, control: Element): TextSelection {
  const selection = selectionOf(control);
  if (selection !== null) return selection;
  const message = `${member} does not apply to an input of type ${typeOf(control)}.`;
  throw domException('InvalidStateError', message);
}

// https://html.spec.whatwg.org/#set-the-selection-range
function select(control: Element, start: number, end: number, direction?: string | null): void {
  // Setting `type` to `checkbox` must clear the selection, which takes the hooks.
  if (tagOf(control) === Known.INPUT) trackForms(control);
  const last = Math.min(end, controlValue(control).length);
  const old = selectionOf(control)!;
  const next: TextSelection = {
    start: Math.min(start, last),
    end: last,
    direction: direction === 'forward' || direction === 'backward' ? direction : 'none',
  };
  stateOf(control).selection = next;
  if (next.start === old.start && next.end === old.end && next.direction === old.direction) return;
  browsingContextOf(control)?.queueTask(() => fireEvent(control, 'select', { bubbles: true }));
}

// https://html.spec.whatwg.org/#dom-textarea/input-setrangetext
function replaceRange(
  control: Element,
  text: string,
  range: [start: number, end: number] | null,
  mode: SelectionMode,
): void {
  const old = selectionFor('setRangeText', control);
  if (range !== null && range[0] > range[1])
    throw domException('IndexSizeError', `The start ${range[0]} is after the end ${range[1]}.`);
  const value = controlValue(control);
  const [start, end] = (range ?? [old.start, old.end]).map((at) => Math.min(at, value.length));
  trackForms(control);
  setControlValue(control, value.slice(0, start) + text + value.slice(end));
  const newEnd = start + text.length;
  const shift = (at: number, inside: number) =>
    at > end ? at + newEnd - end : at > start ? inside : at;
  if (mode === 'preserve') select(control, shift(old.start, start), shift(old.end, newEnd));
  else select(control, mode === 'end' ? newEnd : start, mode === 'start' ? start : newEnd);
}

export abstract class TextSelectionMembers extends HTMLElement {
  get selectionStart(): number | null {
    return selectionOf(this)?.start ?? null;
  }

  set selectionStart(value: number | null) {
    const start = toUnsignedLong(value);
    const { end, direction } = selectionFor('selectionStart', this);
    select(this, start, Math.max(start, end), direction);
  }

  get selectionEnd(): number | null {
    return selectionOf(this)?.end ?? null;
  }

  set selectionEnd(value: number | null) {
    const end = toUnsignedLong(value);
    const { start, direction } = selectionFor('selectionEnd', this);
    select(this, start, end, direction);
  }

  get selectionDirection(): SelectionDirection | null {
    return selectionOf(this)?.direction ?? null;
  }

  set selectionDirection(value: SelectionDirection | null) {
    const direction = toNullableString(value);
    const { start, end } = selectionFor('selectionDirection', this);
    select(this, start, end, direction);
  }

  select(): void {
    if (hasSelection(this)) select(this, 0, Infinity);
  }

  setSelectionRange(start: number | null, end: number | null, direction?: SelectionDirection): void;
  setSelectionRange(start: unknown, end: unknown, direction: unknown = 'none'): void {
    requireArguments(arguments.length, 2, 'setSelectionRange');
    const [from, to, way] = [toUnsignedLong(start), toUnsignedLong(end), toDOMString(direction)];
    selectionFor('setSelectionRange', this);
    select(this, from, to, way);
  }

  setRangeText(replacement: string): void;
  setRangeText(replacement: string, start: number, end: number, mode?: SelectionMode): void;
  setRangeText(replacement: string, ...rest: unknown[]): void {
    requireArguments(arguments.length, rest.length === 0 ? 1 : 3, 'setRangeText');
    const text = toDOMString(replacement);
    if (rest.length === 0) return replaceRange(this, text, null, 'preserve');
    const [start, end, mode = 'preserve'] = rest;
    replaceRange(
      this,
      text,
      [toUnsignedLong(start), toUnsignedLong(end)],
      toEnumeration(mode, 'selectionMode', ['end', 'preserve', 'select', 'start']),
    );
  }
}

include(HTMLInputElement, TextSelectionMembers);
include(HTMLTextAreaElement, TextSelectionMembers);
