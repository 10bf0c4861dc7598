export const ASCII_WHITESPACE: RegExp = /[\t\n\f\r ]/;

// https://infra.spec.whatwg.org/#split-on-ascii-whitespace
/** Splits on ASCII whitespace. Duplicates stay. */
export function splitTokens(text: string): string[] {
  return text.match(/[^\t\n\f\r ]+/g) ?? [];
}

// https://infra.spec.whatwg.org/#strip-and-collapse-ascii-whitespace
export function stripAndCollapseWhitespace(text: string): string {
  return splitTokens(text).join(' ');
}
