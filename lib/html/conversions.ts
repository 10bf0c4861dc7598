// The WebIDL conversions that only the HTML Standard's members need.

import { toDOMString } from '../webidl/conversions';

// https://webidl.spec.whatwg.org/#js-USVString
export function toUSVString(value: unknown): string {
  // Node 20 has this method, which the ES2023 types lack.
  return (toDOMString(value) as string & { toWellFormed(): string }).toWellFormed();
}

// https://webidl.spec.whatwg.org/#js-long
export function toLong(value: unknown): number {
  return +(value as number) | 0;
}

// https://webidl.spec.whatwg.org/#js-double
export function toDouble(value: unknown): number {
  const number = +(value as number);
  if (!Number.isFinite(number)) throw new TypeError(`${number} is not a finite number.`);
  return number;
}
