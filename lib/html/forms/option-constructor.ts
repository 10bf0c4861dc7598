import { setAttributeValue } from '../../dom/algorithms/attributes';
import { asInstanceOf, takeConstructorDocument } from '../../dom/algorithms/construct';
import { createHTMLElement } from '../../dom/algorithms/create';
import { stringReplaceAll } from '../../dom/algorithms/mutation';
import { HTMLOptionElement } from '../generated/interfaces';
import { toDOMString } from '../../webidl/conversions';
import { trackForms } from './tracking';
import { setOn } from './state';

type OptionConstructor = new (
  text?: string,
  value?: string,
  defaultSelected?: boolean,
  selected?: boolean,
) => HTMLOptionElement;

// https://html.spec.whatwg.org/#dom-option
export const Option = function (
  text = '',
  value?: string,
  defaultSelected = false,
  selected = false,
) {
  if (new.target === undefined) throw new TypeError('Option needs "new".');
  const document = takeConstructorDocument();
  const [data, attribute] = [toDOMString(text), value === undefined ? null : toDOMString(value)];
  const option = createHTMLElement(document, 'option');
  stringReplaceAll(data, option);
  setAttributeValue(option, 'value', attribute);
  if (defaultSelected) setAttributeValue(option, 'selected', '');
  trackForms(option);
  setOn(option, Boolean(selected));
  return asInstanceOf(new.target, option);
} as unknown as OptionConstructor;

Object.defineProperty(Option, 'prototype', { value: HTMLOptionElement.prototype, writable: false });
