// Numbers as attributes spell them. Both parsers skip leading whitespace and ignore what follows.

export const MIN_LONG: number = -0x80000000;
export const MAX_LONG = 0x7fffffff;

// https://html.spec.whatwg.org/#rules-for-parsing-integers
/** The integer that a value starts with, if it is in a range. */
export function integerIn(value: string | null, min: number, max: number): number | null {
  const digits = value === null ? null : /^[\t\n\f\r ]*[+-]?\d+/.exec(value);
  if (digits === null) return null;
  // Adding zero turns -0 into 0.
  const number = Number(digits[0]) + 0;
  return number >= min && number <= max ? number : null;
}

// https://html.spec.whatwg.org/#rules-for-parsing-floating-point-number-values
export function parseDouble(value: string | null): number | null {
  const number = value !== null && /^[\t\n\f\r ]*[+-]?\.?\d/.test(value) ? parseFloat(value) : NaN;
  return Number.isFinite(number) ? number + 0 : null;
}
