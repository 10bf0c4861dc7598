// WebIDL's conversions of arguments. They may run a user's `toString`, which may change any tree,
// so a member converts all its arguments before it reads a store.

// https://webidl.spec.whatwg.org/#js-DOMString
export function toDOMString(value: unknown): string {
  return typeof value === 'string' ? value : `${value}`;
}

// https://webidl.spec.whatwg.org/#js-nullable-type
export function toNullableString(value: unknown): string | null {
  return value === null || value === undefined ? null : toDOMString(value);
}

// https://webidl.spec.whatwg.org/#LegacyNullToEmptyString
/** For `[LegacyNullToEmptyString]`. */
export function toStringOrEmpty(value: unknown): string {
  return value === null ? '' : toDOMString(value);
}

// https://webidl.spec.whatwg.org/#js-unsigned-long
export function toUnsignedLong(value: unknown): number {
  return +(value as number) >>> 0;
}

// https://webidl.spec.whatwg.org/#js-dictionary
/** An absent dictionary has no members. */
export function toDictionary<T extends object>(
  value: T | null | undefined,
  what: string,
): Partial<T> {
  if (value === null || value === undefined) return {};
  if (typeof value === 'object' || typeof value === 'function') return value;
  throw new TypeError(`${what} must be an object.`);
}

export function requireArguments(given: number, needed: number, member: string): void {
  if (given < needed) {
    const noun = needed === 1 ? 'argument' : 'arguments';
    throw new TypeError(`${member} needs ${needed} ${noun}, but got ${given}.`);
  }
}

/** The one required argument of a member, as a string. */
export function soleString(given: number, value: unknown, member: string): string {
  if (typeof value === 'string') return value;
  requireArguments(given, 1, member);
  return `${value}`;
}
