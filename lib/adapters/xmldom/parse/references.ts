const LAST_CODE_POINT = 0x10ffff;

/**
 * The text of a reference whose `body` follows its `&#`. As in xmldom, it may be a character that
 * XML forbids, and a body with no digits counts as zero.
 */
export function characterOf(body: string): string {
  const [digits, radix] = body.startsWith('x') ? [body.slice(1), 16] : [body, 10];
  const codePoint = Number.parseInt(digits, radix) || 0;
  // xmldom wraps a larger number around, so that it can stand for an ordinary character.
  return codePoint > LAST_CODE_POINT ? '\uFFFD' : String.fromCodePoint(codePoint);
}

// https://www.w3.org/TR/xml/#AVNormalize
export function withSpaces(value: string): string {
  return value.replace(/[\t\n\r]/g, ' ');
}
