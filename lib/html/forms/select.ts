// The members of select, option and datalist elements.

import { setAttributeValue } from '../../dom/algorithms/attributes';
import { remove, stringReplaceAll } from '../../dom/algorithms/mutation';
import {
  createHTMLCollection,
  NamedElements,
  type HTMLCollectionOf,
} from '../../dom/html-collection';
import { sameObject } from '../../dom/rare-data';
import { toLong } from '../conversions';
import {
  HTMLDataListElement,
  HTMLOptionElement,
  HTMLSelectElement,
  type HTMLFormElement,
  type HTMLOptGroupElement,
} from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import * as Known from '../../native/generated/names';
import {
  requireArguments,
  soleString,
  toDOMString,
  toUnsignedLong,
} from '../../webidl/conversions';
import { defineArrayIteration, include } from '../../webidl/interface';
import { cached, changes } from './cache';
import { trackForms } from './tracking';
import { computedList, descendantList, indexOfOption, optionsOf, toArray } from './lists';
import {
  addOption,
  createOptionsCollection,
  pickOption,
  removeOption,
  selectedIndex,
  setLength,
  type HTMLOptionsCollection,
} from './options-collection';
import { formOwner } from './owner';
import { findSelected, firstSelected, ownerSelect, reconcileOption } from './selectedness';
import { attributeOf, has, isOn, setOn, stateOf } from './state';
import { optionText, optionValue } from './values';

declare module '../generated/interfaces' {
  interface HTMLSelectElement extends SelectMembers {
    remove(index?: number): void;
    [Symbol.iterator](): ArrayIterator<HTMLOptionElement>;
  }
  interface HTMLOptionElement extends OptionMembers {}
  interface HTMLDataListElement extends DataListMembers {}
}

export abstract class SelectMembers extends HTMLElement {
  get type(): 'select-one' | 'select-multiple' {
    return has(this, Known.MULTIPLE) ? 'select-multiple' : 'select-one';
  }

  get options(): HTMLOptionsCollection {
    return sameObject(this, 'options', () => createOptionsCollection(this));
  }

  get selectedOptions(): HTMLCollectionOf<HTMLOptionElement> {
    const find = () => {
      trackForms(this);
      return cached(this, 'selected', changes.selection, () => findSelected(this));
    };
    return sameObject(this, 'selectedOptions', () => createHTMLCollection(computedList(find)));
  }

  get length(): number {
    return optionsOf(this).length;
  }

  set length(value: number) {
    setLength(this, toUnsignedLong(value));
  }

  get selectedIndex(): number {
    return selectedIndex(this);
  }

  set selectedIndex(value: number) {
    pickOption(this, optionsOf(this).item(toUnsignedLong(value)));
  }

  get value(): string {
    trackForms(this);
    const option = firstSelected(this);
    return option === null ? '' : optionValue(option);
  }

  set value(value: string) {
    const wanted = toDOMString(value);
    pickOption(
      this,
      toArray(optionsOf(this)).find((option) => optionValue(option) === wanted) ?? null,
    );
  }

  item(index: number): HTMLOptionElement | null {
    requireArguments(arguments.length, 1, 'item');
    return optionsOf(this).item(toUnsignedLong(index));
  }

  namedItem(name: string): HTMLOptionElement | null {
    const key = soleString(arguments.length, name, 'namedItem');
    return new NamedElements(optionsOf(this)).namedItem(key) as HTMLOptionElement | null;
  }

  add(
    element: HTMLOptionElement | HTMLOptGroupElement,
    before: HTMLElement | number | null = null,
  ): void {
    addOption(this, element, before);
  }

  override remove(...index: [index?: number]): void {
    if (index.length === 0) remove(this);
    else removeOption(this, toLong(index[0]));
  }
}

export abstract class OptionMembers extends HTMLElement {
  get form(): HTMLFormElement | null {
    const select = ownerSelect(this);
    return select && formOwner(select);
  }

  get index(): number {
    const select = ownerSelect(this);
    return select === null ? 0 : indexOfOption(select, this);
  }

  get selected(): boolean {
    trackForms(this);
    return isOn(this);
  }

  set selected(value: boolean) {
    trackForms(this);
    stateOf(this).isDirty = true;
    setOn(this, Boolean(value));
    reconcileOption(this);
  }

  get text(): string {
    return optionText(this);
  }

  set text(value: string) {
    stringReplaceAll(toDOMString(value), this);
  }

  get label(): string {
    return attributeOf(this, Known.LABEL) ?? optionText(this);
  }

  set label(value: string) {
    setAttributeValue(this, 'label', toDOMString(value));
  }

  get value(): string {
    return optionValue(this);
  }

  set value(value: string) {
    setAttributeValue(this, 'value', toDOMString(value));
  }
}

export abstract class DataListMembers extends HTMLElement {
  get options(): HTMLCollectionOf<HTMLOptionElement> {
    return sameObject(this, 'options', () =>
      createHTMLCollection(
        descendantList<HTMLOptionElement>(this, (store, id) => store.htmlName(id) === Known.OPTION),
      ),
    );
  }
}

include(HTMLSelectElement, SelectMembers);
include(HTMLOptionElement, OptionMembers);
include(HTMLDataListElement, DataListMembers);
defineArrayIteration(HTMLSelectElement, false);
