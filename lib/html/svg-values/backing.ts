// Where one of SVG's objects keeps its value: in an attribute, in a list, or by itself.

import { getAttributeValue, setAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { STORE } from '../../dom/slots';
import { domException } from '../../webidl/exceptions';
import type { Interface } from '../../webidl/interface';

export interface ValueBacking<T> {
  read(): T;
  write(value: T): void;
  /** The attribute that holds the value, if any. A percentage needs it. */
  readonly attribute?: { element: Element; name: string };
  readonly isReadOnly?: boolean;
}

export const VALUE: unique symbol = Symbol('value');

export function createValueObject<T extends object>(
  { prototype }: Interface<T>,
  backing: unknown,
): T {
  return Object.create(prototype, { [VALUE]: { value: backing, writable: true } });
}

export function ownValue<T>(initial: T): ValueBacking<T> {
  let value = initial;
  return { read: () => value, write: (next) => void (value = next) };
}

export function refuseChange(): never {
  throw domException('NoModificationAllowedError', 'An animVal and what is in it are read-only.');
}

export function readOnly<T>(backing: ValueBacking<T>): ValueBacking<T> {
  return {
    read: () => backing.read(),
    write: refuseChange,
    attribute: backing.attribute,
    isReadOnly: true,
  };
}

export interface Syntax<T> {
  /** `null` for a text that is not valid. */
  parse(text: string): T | null;
  serialize(value: T): string;
}

// https://svgwg.org/svg2-draft/types.html#SynchronizingReflectedValues
/** It looks at the attribute when it is read, so that editing an attribute needs no hook. */
export class ReflectedValue<T> implements ValueBacking<T> {
  readonly attribute: { element: Element; name: string };
  private readonly syntax: Syntax<T>;
  private readonly initial: string;
  private value!: T;
  private text: string | null | undefined;
  /** Spares a loop over a long list from comparing the whole text for each item. */
  private checked = { serial: -1, version: -1 };

  constructor(element: Element, name: string, syntax: Syntax<T>, initial: string) {
    this.attribute = { element, name };
    this.syntax = syntax;
    this.initial = initial;
  }

  read(): T {
    const { element, name } = this.attribute;
    const { serial, attributeVersion: version } = element[STORE];
    if (this.checked.serial === serial && this.checked.version === version) return this.value;
    this.checked = { serial, version };
    const text = getAttributeValue(element, name);
    if (text !== this.text)
      this.value =
        (text === null ? null : this.syntax.parse(text)) ?? this.syntax.parse(this.initial)!;
    this.text = text;
    return this.value;
  }

  write(value: T): void {
    this.value = value;
    // An empty list has no attribute.
    this.text = this.syntax.serialize(value) || null;
    setAttributeValue(this.attribute.element, this.attribute.name, this.text);
  }
}
