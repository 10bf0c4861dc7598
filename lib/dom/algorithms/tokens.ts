export const ASCII_WHITESPACE: RegExp = /[\t\n\f\r ]/;

/** Splits on ASCII whitespace. Duplicates stay. */
export function splitTokens(text: string): string[] {
  return text.match(/[^\t\n\f\r ]+/g) ?? [];
}

export function stripAndCollapseWhitespace(text: string): string {
  return splitTokens(text).join(' ');
}
