// WebIDL's conversions to sequences and enumerations.

import { toDOMString } from './conversions';

// https://webidl.spec.whatwg.org/#js-sequence
export function toSequence<T>(value: unknown, what: string, convert: (item: unknown) => T): T[] {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  if (!isObject || !(Symbol.iterator in value))
    throw new TypeError(`${what} must be an iterable object.`);
  return Array.from(value as Iterable<unknown>, (item) => convert(item));
}

// https://webidl.spec.whatwg.org/#js-enumeration
export function toEnumeration<T extends string>(value: unknown, what: string, choices: T[]): T {
  const text = toDOMString(value) as T;
  if (choices.includes(text)) return text;
  throw new TypeError(`${what} must be '${choices.join("' or '")}', but is '${text}'.`);
}
