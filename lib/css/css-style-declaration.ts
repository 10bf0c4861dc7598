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
import type { CSSStyleProperties } from './generated/style-properties';
import { InlineStyle } from './inline-style';
import { loadValues } from './load-values';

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
  declare readonly [SOURCE]: InlineStyle;

  constructor() {
    illegalConstructor();
  }

  get cssText(): string {
    return loadValues().serializeBlock(this[SOURCE].block);
  }

  set cssText(value: string) {
    this[SOURCE].replace(toStringOrEmpty(value));
  }

  get length(): number {
    return this[SOURCE].length;
  }

  get parentRule(): null {
    return null;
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
    return loadValues().isImportant(this[SOURCE].block, name) ? 'important' : '';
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
function definePropertyAccessors(): void {
  hasPropertyAccessors = true;
  for (const name of loadValues().propertyNames()) {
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
    for (const key of keys) Object.defineProperty(CSSStyleDeclaration.prototype, key, descriptor);
  }
}

export function createStyleDeclaration(element: Element): CSSStyleDeclaration {
  if (!hasPropertyAccessors) definePropertyAccessors();
  return createPlatformObject(CSSStyleDeclaration.prototype, new InlineStyle(element));
}
