// JSON with comments and trailing commas, as people write it by hand.

/**
 * A string, a line comment, a block comment or any other character but white space. A string or a
 * block comment that is never closed takes the rest, so that nothing is searched twice.
 */
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)|[^ \t\r\n]/gs;

function isComment(token: string): boolean {
  return token.startsWith('//') || /^\/\*.*\*\/$/s.test(token);
}

/** `before` is the first character of each of the three tokens before `closer`. */
function endsInTrailingComma(before: string, closer: string): boolean {
  // A comma must follow a value: `[,]`, `[1,,]` and `{"key",}` are errors at that comma.
  if (closer === ']') return /[^[{,:],$/.test(before);
  return closer === '}' && /(?::"|[^[{,:"]),$/.test(before);
}

/** Turns comments and trailing commas into spaces, so that all else keeps its offset. */
export function toStrictJSON(text: string): string {
  const parts: string[] = [];
  let [copied, before, lastComma] = [0, '', 0];
  for (const { 0: token, index } of text.matchAll(TOKENS)) {
    parts.push(text.slice(copied, index));
    copied = index + token.length;
    if (isComment(token)) {
      parts.push(token.replace(/[^\r\n]/g, ' '));
      continue;
    }
    if (token === ',') lastComma = parts.length;
    else if (endsInTrailingComma(before, token)) parts[lastComma] = ' ';
    parts.push(token);
    before = before.slice(-2) + token[0];
  }
  return parts.join('') + text.slice(copied);
}
