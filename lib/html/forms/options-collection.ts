import { createHTMLElement } from '../../dom/algorithms/create';
import { insert, preInsert, remove, replace } from '../../dom/algorithms/mutation';
import type { Element } from '../../dom/element';
import { HTMLCollection, NamedElements } from '../../dom/html-collection';
import type { Node } from '../../dom/node';
import { isNode, notOfType, parentOf } from '../../dom/node-checks';
import { withReactions } from '../../dom/reactions';
import { ID, STORE } from '../../dom/slots';
import { toLong } from '../conversions';
import type { HTMLOptGroupElement, HTMLOptionElement } from '../generated/interfaces';
import type { HTMLElement } from '../html-element';
import * as Known from '../../native/generated/names';
import { isInclusiveAncestor } from '../../native/walks';
import { requireArguments, toUnsignedLong } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { SOURCE } from '../../webidl/platform-object';
import { trackForms } from './tracking';
import { withProperties } from './indexed-object';
import { indexOfOption, optionsOf } from './lists';
import { selectOnly, firstSelected } from './selectedness';
import { stateOf, tagOf } from './state';

/** The standard lets a script make no list longer than this by naming a length or an index. */
const MAX_LENGTH = 100_000;

const SELECT: unique symbol = Symbol('select');

// https://html.spec.whatwg.org/#dom-htmloptionscollection-length
export function setLength(select: Element, length: number): void {
  const options = optionsOf(select);
  trackForms(select);
  withReactions(() => {
    for (let count = options.length; count > length; count--) removeOption(select, count - 1);
    if (length > MAX_LENGTH) return;
    for (let count = options.length; count < length; count++)
      insert(createHTMLElement(select, 'option'), select, null);
  });
}

// https://html.spec.whatwg.org/#dom-htmloptionscollection-setter
export function setOption(select: Element, index: number, option: unknown): void {
  if (option === null || option === undefined) return removeOption(select, index);
  if (!isNode(option) || tagOf(option) !== Known.OPTION)
    throw notOfType('HTMLOptionElement', 'An indexed setter');
  trackForms(select);
  const old = optionsOf(select).item(index);
  if (old !== null) return replace(old, option, parentOf(old)!);
  if (index >= MAX_LENGTH) return;
  withReactions(() => {
    setLength(select, index);
    preInsert(option, select, null);
  });
}

// https://html.spec.whatwg.org/#dom-htmloptionscollection-add
export function addOption(select: Element, element: unknown, before: unknown): void {
  if (!isNode(element) || (tagOf(element) !== Known.OPTION && tagOf(element) !== Known.OPTGROUP))
    throw notOfType('HTMLOptionElement or HTMLOptGroupElement', 'add');
  let next: Node | null = null;
  if (isNode(before) && before[STORE].isHTML(before[ID])) {
    const store = select[STORE];
    if (
      before === select ||
      before[STORE] !== store ||
      !isInclusiveAncestor(store, select[ID], before[ID])
    )
      throw domException('NotFoundError', 'The element to add before is not in this select.');
    next = before;
  } else if (before !== null && before !== undefined) {
    next = optionsOf(select).item(toLong(before) >>> 0);
  }
  trackForms(select);
  if (next !== element) preInsert(element, next === null ? select : parentOf(next)!, next);
}

// https://html.spec.whatwg.org/#dom-htmloptionscollection-remove
export function removeOption(select: Element, index: number): void {
  const option = optionsOf(select).item(index >>> 0);
  trackForms(select);
  if (option !== null) remove(option);
}

export function selectedIndex(select: Element): number {
  trackForms(select);
  const option = firstSelected(select);
  return option === null ? -1 : indexOfOption(select, option);
}

/** Selects an option, or none, on a script's behalf. */
export function pickOption(select: Element, option: Element | null): void {
  trackForms(select);
  if (option !== null) stateOf(option).isDirty = true;
  selectOnly(select, option);
}

export interface HTMLOptionsCollection {
  [index: number]: HTMLOptionElement;
  item(index: number): HTMLOptionElement | null;
  namedItem(name: string): HTMLOptionElement | null;
  [Symbol.iterator](): ArrayIterator<HTMLOptionElement>;
}

export class HTMLOptionsCollection extends HTMLCollection {
  /** @internal */
  declare [SELECT]: Element;

  override get length(): number {
    return this[SOURCE].length;
  }

  override set length(value: number) {
    setLength(this[SELECT], toUnsignedLong(value));
  }

  get selectedIndex(): number {
    return selectedIndex(this[SELECT]);
  }

  set selectedIndex(value: number) {
    pickOption(this[SELECT], this[SOURCE].item(toUnsignedLong(value)));
  }

  add(
    element: HTMLOptionElement | HTMLOptGroupElement,
    before: HTMLElement | number | null = null,
  ): void {
    addOption(this[SELECT], element, before);
  }

  remove(index: number): void {
    requireArguments(arguments.length, 1, 'remove');
    removeOption(this[SELECT], toLong(index));
  }
}

defineInterface(HTMLOptionsCollection);

export function createOptionsCollection(select: Element): HTMLOptionsCollection {
  const target = Object.create(HTMLOptionsCollection.prototype) as HTMLOptionsCollection;
  const options = (target[SOURCE] = new NamedElements(optionsOf(select)));
  target[SELECT] = select;
  return withProperties(target, {
    items: () => options,
    setItem: (_, index, option) => setOption(select, index, option),
    namedItem: (_, name) => options.namedItem(name),
    names: () => options.names(),
  });
}
