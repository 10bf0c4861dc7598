/** The text of a reference whose `body` follows its `&#`. xmldom checks no range. */
export function characterOf(body: string): string {
  const code = Number.parseInt(body.replace('x', '0x'));
  if (!(code > 0xffff)) return String.fromCharCode(code);
  const offset = code - 0x10000;
  return String.fromCharCode(0xd800 + (offset >> 10), 0xdc00 + (offset & 0x3ff));
}

// https://www.w3.org/TR/xml/#AVNormalize
export function withSpaces(value: string): string {
  return value.replace(/[\t\n\r]/g, ' ');
}
