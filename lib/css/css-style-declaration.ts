import type { Element } from '../dom/element';
import { asciiLowercase } from '../native/names';
import {
  requireArguments,
  soleString,
  toDOMString,
  toStringOrEmpty,
  toUnsignedLong,
} from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../webidl/interface';
import { createPlatformObject, SOURCE } from '../webidl/platform-object';
import type { DeclarationSource } from './declaration-source';
import type { CSSStyleProperties } from './generated/style-properties';
import { InlineStyle } from './inline-style';
import { loadValues } from './load-values';
import type { CSSRule } from './sheets/css-rule';

/** The names of custom properties are case-sensitive, and no others. */
function toPropertyName(given: number, property: unknown, member: string): string {
  const name = soleString(given, property, member);
  return name.startsWith('--') ? name : asciiLowercase(name);
}

export interface CSSStyleDeclaration extends CSSStyleProperties {
  [index: number]: string;
  [Symbol.iterator](): ArrayIterator<string>;
}

export class CSSStyleDeclaration {
  /** @internal */
  declare readonly [SOURCE]: DeclarationSource;

  constructor() {
    illegalConstructor();
  }

  get cssText(): string {
    return this[SOURCE].text;
  }

  set cssText(value: string) {
    this[SOURCE].replace(toStringOrEmpty(value));
  }

  get length(): number {
    return this[SOURCE].length;
  }

  get parentRule(): CSSRule | null {
    return this[SOURCE].parentRule;
  }

  get cssFloat(): string {
    return this[SOURCE].value('float');
  }

  set cssFloat(value: string) {
    this[SOURCE].set('float', toStringOrEmpty(value), false);
  }

  item(index: number): string {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index)) ?? '';
  }

  getPropertyValue(property: string): string {
    return this[SOURCE].value(toPropertyName(arguments.length, property, 'getPropertyValue'));
  }

  // https://drafts.csswg.org/cssom/#dom-cssstyledeclaration-getpropertypriority
  getPropertyPriority(property: string): string {
    const name = toPropertyName(arguments.length, property, 'getPropertyPriority');
    return this[SOURCE].isImportant(name) ? 'important' : '';
  }

  // https://drafts.csswg.org/cssom/#dom-cssstyledeclaration-setproperty
  setProperty(property: string, value: string | null, priority: string = ''): void {
    requireArguments(arguments.length, 2, 'setProperty');
    const name = toPropertyName(1, toDOMString(property), 'setProperty');
    const text = toStringOrEmpty(value);
    const flag = asciiLowercase(toStringOrEmpty(priority));
    if (text === '' || flag === '' || flag === 'important')
      this[SOURCE].set(name, text, flag !== '');
  }

  // https://drafts.csswg.org/cssom/#dom-cssstyledeclaration-removeproperty
  removeProperty(property: string): string {
    const name = toPropertyName(arguments.length, property, 'removeProperty');
    const value = this[SOURCE].value(name);
    this[SOURCE].set(name, '', false);
    return value;
  }
}

defineInterface(CSSStyleDeclaration);
defineArrayIteration(CSSStyleDeclaration, false);

let hasPropertyAccessors = false;

// https://drafts.csswg.org/cssom/#css-property-to-idl-attribute
export function defineDeclarationAccessors(prototype: object, names: Iterable<string>): void {
  for (const name of names) {
    const descriptor = {
      get(this: CSSStyleDeclaration): string {
        return this[SOURCE].value(name);
      },
      set(this: CSSStyleDeclaration, value: unknown): void {
        this[SOURCE].set(name, toStringOrEmpty(value), false);
      },
      enumerable: true,
      configurable: true,
    };
    const camelCase = name.replace(/-./g, (pair) => pair[1].toUpperCase());
    const keys = name[0] === '-' ? [camelCase, `w${camelCase.slice(1)}`, name] : [camelCase, name];
    for (const key of keys) Object.defineProperty(prototype, key, descriptor);
  }
}

export function wrapDeclarations<Style extends CSSStyleDeclaration = CSSStyleDeclaration>(
  source: DeclarationSource,
  prototype: Style = CSSStyleDeclaration.prototype as Style,
): Style {
  if (!hasPropertyAccessors)
    defineDeclarationAccessors(CSSStyleDeclaration.prototype, loadValues().propertyNames());
  hasPropertyAccessors = true;
  return createPlatformObject(prototype, source);
}

export function createStyleDeclaration(element: Element): CSSStyleDeclaration {
  return wrapDeclarations(new InlineStyle(element));
}
