import { getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import { Element } from '../dom/element';
import { ID, STORE } from '../dom/slots';
import * as Known from '../native/generated/names';
import { asciiLowercase } from '../native/names';
import { toDOMString, toStringOrEmpty } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { defineInterface, include } from '../webidl/interface';
import type { GlobalAttributes } from './generated/global-attributes';
import { HTMLOrSVGElement } from './html-or-svg-element';
import { inheritedState, isEditable } from './inherited-states';
import { setInnerText, setOuterText } from './inner-text';
import { autocapitalizeOf, autocorrectOf } from './input-hints';
import { loadCustomElements } from './load-custom-elements';
import { keywordOf } from './reflection/keywords';

function isEditingKeyword(keyword: string | null): keyword is string {
  return keyword === 'true' || keyword === 'false' || keyword === 'plaintext-only';
}

// https://html.spec.whatwg.org/#dom-hidden
/** The attribute for a value of `hidden`, which may be a boolean, a number, a string or null. */
function hiddenAttributeFor(value: unknown): string | null {
  if (
    value === null ||
    value === undefined ||
    typeof value === 'boolean' ||
    typeof value === 'number'
  )
    return value ? '' : null;
  const text = asciiLowercase(toDOMString(value));
  if (text === 'until-found') return text;
  return text === '' ? null : '';
}

export interface HTMLElement extends HTMLOrSVGElement, GlobalAttributes {}

export class HTMLElement extends Element {
  // oxlint-disable constructor-super
  // @ts-expect-error -- it returns a node, and so needs no `super` call
  constructor() {
    return loadCustomElements().constructHTMLElement(new.target);
  }

  get translate(): boolean {
    return inheritedState(this, 'translate', ['yes'], 'no') ?? true;
  }

  set translate(value: boolean) {
    setAttributeValue(this, 'translate', value ? 'yes' : 'no');
  }

  get hidden(): boolean | 'until-found' {
    const keyword = keywordOf(this, 'hidden');
    return keyword === 'until-found' ? keyword : keyword !== null;
  }

  set hidden(value: boolean | 'until-found') {
    setAttributeValue(this, 'hidden', hiddenAttributeFor(value));
  }

  // https://html.spec.whatwg.org/#dom-draggable
  get draggable(): boolean {
    const keyword = keywordOf(this, 'draggable');
    if (keyword === 'true' || keyword === 'false') return keyword === 'true';
    const name = this[STORE].htmlName(this[ID]);
    return name === Known.IMG || (name === Known.A && getAttributeValue(this, 'href') !== null);
  }

  set draggable(value: boolean) {
    setAttributeValue(this, 'draggable', value ? 'true' : 'false');
  }

  get spellcheck(): boolean {
    return inheritedState(this, 'spellcheck', ['true'], 'false') ?? true;
  }

  set spellcheck(value: boolean) {
    setAttributeValue(this, 'spellcheck', value ? 'true' : 'false');
  }

  get writingSuggestions(): string {
    return `${inheritedState(this, 'writingsuggestions', ['true'], 'false') ?? true}`;
  }

  set writingSuggestions(value: string) {
    setAttributeValue(this, 'writingsuggestions', toDOMString(value));
  }

  get autocapitalize(): string {
    return autocapitalizeOf(this);
  }

  set autocapitalize(value: string) {
    setAttributeValue(this, 'autocapitalize', toDOMString(value));
  }

  get autocorrect(): boolean {
    return autocorrectOf(this);
  }

  set autocorrect(value: boolean) {
    setAttributeValue(this, 'autocorrect', value ? 'on' : 'off');
  }

  // https://html.spec.whatwg.org/#dom-contenteditable
  get contentEditable(): string {
    const keyword = keywordOf(this, 'contenteditable');
    if (keyword === '') return 'true';
    return isEditingKeyword(keyword) ? keyword : 'inherit';
  }

  set contentEditable(value: string) {
    const keyword = asciiLowercase(toDOMString(value));
    if (keyword !== 'inherit' && !isEditingKeyword(keyword))
      throw domException('SyntaxError', `contentEditable cannot be '${keyword}'.`);
    setAttributeValue(this, 'contenteditable', keyword === 'inherit' ? null : keyword);
  }

  get isContentEditable(): boolean {
    return isEditable(this);
  }

  /** Nothing is rendered, so this is the same as `textContent`. */
  get innerText(): string {
    return this[STORE].descendantText(this[ID]);
  }

  set innerText(value: string) {
    setInnerText(this, toStringOrEmpty(value));
  }

  get outerText(): string {
    return this[STORE].descendantText(this[ID]);
  }

  set outerText(value: string) {
    setOuterText(this, toStringOrEmpty(value));
  }
}

include(HTMLElement, HTMLOrSVGElement);
defineInterface(HTMLElement);
