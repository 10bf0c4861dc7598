// The controls whose default value is their text.

import { stringReplaceAll } from '../../dom/algorithms/mutation';
import type { Element } from '../../dom/element';
import { ID, STORE } from '../../dom/slots';
import { childTextContent } from '../../dom/algorithms/child-text';
import { HTMLOutputElement, HTMLTextAreaElement } from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import { toDOMString, toStringOrEmpty } from '../../webidl/conversions';
import { include } from '../../webidl/interface';
import { trackForms } from './tracking';
import { stateOf, states } from './state';
import { controlValue, setControlValue } from './values';

declare module '../generated/interfaces' {
  interface HTMLTextAreaElement extends TextAreaMembers {}
  interface HTMLOutputElement extends OutputMembers {}
}

export abstract class TextAreaMembers extends HTMLElement {
  get type(): string {
    return 'textarea';
  }

  get defaultValue(): string {
    return childTextContent(this[STORE], this[ID]);
  }

  set defaultValue(value: string) {
    stringReplaceAll(toDOMString(value), this);
  }

  get value(): string {
    return controlValue(this);
  }

  set value(value: string) {
    const text = toStringOrEmpty(value);
    trackForms(this);
    setControlValue(this, text);
  }

  get textLength(): number {
    return controlValue(this).length;
  }
}

export function outputDefault(output: Element): string {
  return states.get(output)?.defaultValue ?? output[STORE].descendantText(output[ID]);
}

export abstract class OutputMembers extends HTMLElement {
  get type(): string {
    return 'output';
  }

  get defaultValue(): string {
    return outputDefault(this);
  }

  set defaultValue(value: string) {
    const [text, state] = [toDOMString(value), stateOf(this)];
    if (state.defaultValue === undefined) stringReplaceAll(text, this);
    else state.defaultValue = text;
  }

  get value(): string {
    return this[STORE].descendantText(this[ID]);
  }

  set value(value: string) {
    const text = toDOMString(value);
    stateOf(this).defaultValue = outputDefault(this);
    stringReplaceAll(text, this);
  }
}

include(HTMLTextAreaElement, TextAreaMembers);
include(HTMLOutputElement, OutputMembers);
