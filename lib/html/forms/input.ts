import { isDate } from 'node:util/types';
import { setAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { notOfType } from '../../dom/node-checks';
import { toLong } from '../conversions';
import { HTMLInputElement, type HTMLDataListElement } from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import * as Known from '../../native/generated/names';
import { toStringOrEmpty } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { include } from '../../webidl/interface';
import { FileList, filesOf, selectedFiles } from './file-list';
import { trackForms } from './tracking';
import { elementNamedBy } from './labels';
import { isNumeric, monthStart, Steps, toNumber, toText } from './numbers';
import { uncheckOthersInGroup } from './owner';
import { isOn, syncControlFlags, setOn, stateOf, states, tagOf, typeOf } from './state';
import { inputValue, reflectsValue, setControlValue } from './values';

declare module '../generated/interfaces' {
  interface HTMLInputElement extends InputMembers {}
}

export function setChecked(input: Element, checked: boolean): void {
  trackForms(input);
  stateOf(input).isDirty = true;
  setOn(input, checked);
  uncheckOthersInGroup(input);
}

export function setIndeterminate(input: Element, indeterminate: boolean): void {
  trackForms(input);
  stateOf(input).isIndeterminate = indeterminate;
  syncControlFlags(input);
}

function setValue(input: Element, text: string): void {
  trackForms(input);
  setControlValue(input, text);
}

function setFiles(input: Element, files: FileList | null): void {
  trackForms(input);
  // With a state, the input hears of a reset and of a change of its type.
  stateOf(input);
  if (files === null) selectedFiles.delete(input);
  else selectedFiles.set(input, files);
  syncControlFlags(input);
}

function takesDates(type: string): boolean {
  return /^(date|month|week|time)$/.test(type);
}

/** The type of an input, which must be one that a member applies to. */
function typeFor(member: string, input: Element, applies: (type: string) => boolean): string {
  const type = typeOf(input);
  if (applies(type)) return type;
  throw domException('InvalidStateError', `${member} does not apply to an input of type ${type}.`);
}

// https://html.spec.whatwg.org/#dom-input-stepup
function step(member: string, input: Element, direction: number, times: number): void {
  const type = typeFor(member, input, isNumeric);
  const before = toNumber(input, inputValue(input));
  const steps = new Steps(input, before || 0);
  if (Number.isNaN(steps.step))
    throw domException('InvalidStateError', `${member} needs a step other than "any".`);
  const count = steps.toValue;
  const aligned = direction > 0 ? Math.ceil(count) : Math.floor(count);
  const after = steps.at(steps.clamp(aligned === count ? count + direction * times : aligned));
  const isBackwards = (after - before) * direction * Math.sign(times) < 0;
  if (Number.isFinite(after) && !isBackwards) setValue(input, toText(type, after));
}

export abstract class InputMembers extends HTMLElement {
  // https://html.spec.whatwg.org/#dom-input-value
  get value(): string {
    return inputValue(this);
  }

  set value(value: string) {
    const text = toStringOrEmpty(value);
    const type = typeOf(this);
    if (reflectsValue(type)) setAttributeValue(this, 'value', text);
    else if (type !== 'file') setValue(this, text);
    else if (text === '') setFiles(this, null);
    else throw domException('InvalidStateError', 'The value of a file input can only be emptied.');
  }

  // https://html.spec.whatwg.org/#dom-input-files
  get files(): FileList | null {
    return typeOf(this) === 'file' ? filesOf(this) : null;
  }

  set files(value: FileList | null) {
    if (value === null || value === undefined) return;
    if (!(value instanceof FileList)) throw notOfType('FileList', 'files');
    if (typeOf(this) === 'file') setFiles(this, value);
  }

  get checked(): boolean {
    if (typeOf(this) === 'radio') trackForms(this);
    return isOn(this);
  }

  set checked(value: boolean) {
    setChecked(this, Boolean(value));
  }

  get indeterminate(): boolean {
    return states.get(this)?.isIndeterminate ?? false;
  }

  set indeterminate(value: boolean) {
    setIndeterminate(this, Boolean(value));
  }

  // https://html.spec.whatwg.org/#dom-input-valueasnumber
  get valueAsNumber(): number {
    return isNumeric(typeOf(this)) ? toNumber(this, inputValue(this)) : NaN;
  }

  set valueAsNumber(value: number) {
    const number = +value;
    if (Math.abs(number) === Infinity) throw new TypeError('valueAsNumber cannot be infinite.');
    setValue(this, toText(typeFor('valueAsNumber', this, isNumeric), number));
  }

  // https://html.spec.whatwg.org/#dom-input-valueasdate
  get valueAsDate(): Date | null {
    const type = typeOf(this);
    const number = takesDates(type) ? toNumber(this, inputValue(this)) : NaN;
    if (Number.isNaN(number)) return null;
    return type === 'month' ? monthStart(number) : new Date(number);
  }

  set valueAsDate(value: Date | null) {
    if (value !== null && value !== undefined && !isDate(value))
      throw new TypeError('valueAsDate must be a Date or null.');
    const type = typeFor('valueAsDate', this, takesDates);
    const date = new Date(value ?? NaN);
    const months = (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
    setValue(this, toText(type, type === 'month' ? months : +date));
  }

  get list(): HTMLDataListElement | null {
    const type = typeOf(this);
    if (reflectsValue(type) || type === 'file' || type === 'password') return null;
    const list = elementNamedBy(this, Known.LIST);
    return list !== null && tagOf(list) === Known.DATALIST ? (list as HTMLDataListElement) : null;
  }

  stepUp(n: number = 1): void {
    step('stepUp', this, 1, toLong(n));
  }

  stepDown(n: number = 1): void {
    step('stepDown', this, -1, toLong(n));
  }
}

include(HTMLInputElement, InputMembers);
