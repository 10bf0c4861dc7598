const LAST_CODE_POINT = 0x10ffff;

/**
 * The text of a reference whose `body` follows its `&#`. As in xmldom, it may be a character that
 * XML forbids, and a body with no digits counts as zero.
 */
export function characterOf(body: string): string {
  const [digits, radix] = body.startsWith('x') ? [body.slice(1), 16] : [body, 10];
  const codePoint = Number.parseInt(digits, radix) || 0;
  if (codePoint <= LAST_CODE_POINT) return String.fromCodePoint(codePoint);
  // Signatures must agree with xmldom's, which applies UTF-16's formula to any number.
  return String.fromCharCode(0xd7c0 + (codePoint >> 10), 0xdc00 | (codePoint & 0x3ff));
}

// https://www.w3.org/TR/xml/#AVNormalize
export function withSpaces(value: string): string {
  return value.replace(/[\t\n\r]/g, ' ');
}
