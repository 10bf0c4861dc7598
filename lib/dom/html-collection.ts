import * as Known from '../native/generated/names';
import { requireArguments, soleString, toUnsignedLong } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../webidl/interface';
import { createPlatformObject, SOURCE } from '../webidl/platform-object';
import type { Element } from './element';
import type { NodeSource } from './lists/live-list';
import { ID, STORE } from './slots';

/** The ID and, on an HTML element, the `name` that a collection knows an element by. */
function namesOf(element: Element): (string | null)[] {
  const store = element[STORE];
  const id = element[ID];
  return [store.attribute(id, Known.ID), store.isHTML(id) ? store.attribute(id, Known.NAME) : null];
}

/** Adds lookup by name to a list of elements. */
export class NamedElements {
  private readonly elements: NodeSource<Element>;

  constructor(elements: NodeSource<Element>) {
    this.elements = elements;
  }

  get length(): number {
    return this.elements.length;
  }

  item(index: number): Element | null {
    return this.elements.item(index);
  }

  // https://dom.spec.whatwg.org/#dom-htmlcollection-nameditem
  namedItem(name: string): Element | null {
    for (let index = 0; name !== '' && index < this.length; index++) {
      const element = this.item(index)!;
      if (namesOf(element).includes(name)) return element;
    }
    return null;
  }

  names(): string[] {
    const all = Array.from({ length: this.length }, (_, index) => namesOf(this.item(index)!));
    return all.flat().filter((name): name is string => Boolean(name));
  }
}

export interface HTMLCollection {
  [index: number]: Element;
  [Symbol.iterator](): ArrayIterator<Element>;
}

export interface HTMLCollectionOf<T extends Element> extends HTMLCollection {
  [index: number]: T;
  item(index: number): T | null;
  namedItem(name: string): T | null;
  [Symbol.iterator](): ArrayIterator<T>;
}

export class HTMLCollection {
  /** @internal */
  declare [SOURCE]: NamedElements;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length;
  }

  item(index: number): Element | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index));
  }

  namedItem(name: string): Element | null {
    return this[SOURCE].namedItem(soleString(arguments.length, name, 'namedItem'));
  }
}

defineInterface(HTMLCollection);
defineArrayIteration(HTMLCollection, false);

export function createHTMLCollection<T extends Element>(
  elements: NodeSource<T>,
): HTMLCollectionOf<T> {
  return createPlatformObject(
    HTMLCollection.prototype,
    new NamedElements(elements),
  ) as HTMLCollectionOf<T>;
}
