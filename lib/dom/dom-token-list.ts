import { asciiLowercase } from '../native/names';
import { requireArguments, soleString, toDOMString, toUnsignedLong } from '../webidl/conversions';
import { domException, illegalConstructor } from '../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../webidl/interface';
import { createPlatformObject, SOURCE } from '../webidl/platform-object';
import { getAttributeValue, setAttributeValue } from './algorithms/attributes';
import { ASCII_WHITESPACE, splitTokens } from './algorithms/tokens';
import type { Element } from './element';
import type { NodeStore } from './node-store';
import { STORE } from './slots';

/** The ordered set of tokens in one attribute. */
class Tokens {
  readonly element: Element;
  readonly attribute: string;
  readonly supported: readonly string[] | undefined;
  private parsed: string[] = [];
  private parsedIn: NodeStore | null = null;
  private parsedAt = 0;

  constructor(element: Element, attribute: string, supported: readonly string[] | undefined) {
    this.element = element;
    this.attribute = attribute;
    this.supported = supported;
  }

  get value(): string | null {
    return getAttributeValue(this.element, this.attribute);
  }

  get all(): readonly string[] {
    const store = this.element[STORE];
    if (store !== this.parsedIn || store.attributeVersion !== this.parsedAt) {
      this.parsed = [...new Set(splitTokens(this.value ?? ''))];
      this.parsedIn = store;
      this.parsedAt = store.attributeVersion;
    }
    return this.parsed;
  }

  get length(): number {
    return this.all.length;
  }

  item(index: number): string | null {
    return this.all[index] ?? null;
  }

  // https://dom.spec.whatwg.org/#concept-dtl-update
  update(tokens: readonly string[]): void {
    if (tokens.length === 0 && this.value === null) return;
    setAttributeValue(this.element, this.attribute, [...new Set(tokens)].join(' '));
  }
}

function rejectEmpty(token: string): void {
  if (token === '') throw domException('SyntaxError', 'A token cannot be empty.');
}

function validate(token: string): void {
  rejectEmpty(token);
  if (ASCII_WHITESPACE.test(token)) {
    throw domException('InvalidCharacterError', `The token '${token}' has whitespace in it.`);
  }
}

function toValidTokens(values: unknown[]): string[] {
  const tokens = values.map(toDOMString);
  tokens.forEach(validate);
  return tokens;
}

export interface DOMTokenList {
  [index: number]: string;
  forEach(
    callback: (value: string, key: number, parent: DOMTokenList) => void,
    thisArg?: unknown,
  ): void;
  entries(): ArrayIterator<[number, string]>;
  keys(): ArrayIterator<number>;
  values(): ArrayIterator<string>;
  [Symbol.iterator](): ArrayIterator<string>;
}

export class DOMTokenList {
  /** @internal */
  declare [SOURCE]: Tokens;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length;
  }

  item(index: number): string | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index));
  }

  contains(token: string): boolean {
    const wanted = soleString(arguments.length, token, 'contains');
    return this[SOURCE].all.includes(wanted);
  }

  // https://dom.spec.whatwg.org/#dom-domtokenlist-add
  add(...tokens: string[]): void {
    const added = toValidTokens(tokens);
    this[SOURCE].update([...this[SOURCE].all, ...added]);
  }

  // https://dom.spec.whatwg.org/#dom-domtokenlist-remove
  remove(...tokens: string[]): void {
    const removed = toValidTokens(tokens);
    this[SOURCE].update(this[SOURCE].all.filter((token) => !removed.includes(token)));
  }

  // https://dom.spec.whatwg.org/#dom-domtokenlist-toggle
  toggle(token: string, force: boolean | undefined = undefined): boolean {
    const toggled = soleString(arguments.length, token, 'toggle');
    validate(toggled);
    const { all } = this[SOURCE];
    const isPresent = all.includes(toggled);
    const isWanted = force === undefined ? !isPresent : Boolean(force);
    if (isWanted !== isPresent) {
      this[SOURCE].update(isWanted ? [...all, toggled] : all.filter((other) => other !== toggled));
    }
    return isWanted;
  }

  // https://dom.spec.whatwg.org/#dom-domtokenlist-replace
  replace(token: string, newToken: string): boolean {
    requireArguments(arguments.length, 2, 'replace');
    const [from, to] = [toDOMString(token), toDOMString(newToken)];
    [from, to].forEach(rejectEmpty);
    [from, to].forEach(validate);
    const { all } = this[SOURCE];
    if (!all.includes(from)) return false;
    this[SOURCE].update(all.map((other) => (other === from ? to : other)));
    return true;
  }

  // https://dom.spec.whatwg.org/#concept-domtokenlist-validation
  supports(token: string): boolean {
    const wanted = soleString(arguments.length, token, 'supports');
    const { supported, attribute } = this[SOURCE];
    if (supported === undefined)
      throw new TypeError(`The ${attribute} attribute has no supported tokens.`);
    return supported.includes(asciiLowercase(wanted));
  }

  get value(): string {
    return this[SOURCE].value ?? '';
  }

  set value(value: string) {
    const { element, attribute } = this[SOURCE];
    setAttributeValue(element, attribute, toDOMString(value));
  }

  toString(): string {
    return this[SOURCE].value ?? '';
  }
}

defineInterface(DOMTokenList);
defineArrayIteration(DOMTokenList, true);

export function createTokenList(
  element: Element,
  attribute: string,
  supported?: readonly string[],
): DOMTokenList {
  return createPlatformObject(DOMTokenList.prototype, new Tokens(element, attribute, supported));
}
