// The productions of XML that several files need. The strings are parts of patterns with the flag
// `u`.

// https://www.w3.org/TR/xml/#NT-NameStartChar, less the colon. Like xmldom, it also has U+037E and
// the last two planes.
const START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{10FFFF}';
const REST = `\\u0300-\\u036F${START}\\-.0-9\\xB7\\u203F\\u2040`;
const NC_NAME = `[${START}][${REST}]*`;

export const SPACE = '[ \\t\\n\\r]';
export const NAME: string = `[:${START}][${REST}:]*`;
export const NAME_TOKEN: string = `[${REST}:]+`;
export const QUALIFIED_NAME: string = `${NC_NAME}(?::${NC_NAME})?`;
export const SYSTEM_LITERAL = `(?:"[^"]*"|'[^']*')`;
const PUBLIC_ID_CHARACTERS = ' \\r\\n\\w\\-()+,./:=?;!*#@$%';
export const PUBLIC_LITERAL: string = `(?:"[${PUBLIC_ID_CHARACTERS}']*"|'[${PUBLIC_ID_CHARACTERS}]*')`;

function wholeText(pattern: string): (text: string) => boolean {
  const expression = new RegExp(`^${pattern}$`, 'u');
  return (text) => expression.test(text);
}

export const isName: (text: string) => boolean = wholeText(NAME);
export const isNCName: (text: string) => boolean = wholeText(NC_NAME);
export const isQualifiedName: (text: string) => boolean = wholeText(QUALIFIED_NAME);
export const isSystemLiteral: (text: string) => boolean = wholeText(SYSTEM_LITERAL);
export const isPublicLiteral: (text: string) => boolean = wholeText(PUBLIC_LITERAL);

// https://www.w3.org/TR/xml/#NT-Char
const FORBIDDEN = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF\p{Surrogate}]/u;

export function hasForbiddenCharacter(text: string): boolean {
  return FORBIDDEN.test(text);
}

/** A pattern that `matchAt` can try at any offset. */
export function sticky(pattern: string): RegExp {
  return new RegExp(pattern, 'uy');
}

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
