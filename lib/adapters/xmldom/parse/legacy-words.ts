// How xmldom 0.8 cuts up a declaration, such as a doctype.

const isBracket = (character: string): boolean => character === '<' || character === '>';
const isSeparator = (character: string): boolean => /[\s=/]/.test(character);

/** A literal keeps its quotes, and may hold anything. Another word keeps an `=` that follows it. */
function endOfWord(source: string, start: number): number {
  const first = source[start];
  if (first === '"' || first === "'") {
    const closer = source.indexOf(first, start + 1);
    if (closer > start + 1) return closer + 1;
  }
  let end = start;
  while (end < source.length && !isBracket(source[end]) && !isSeparator(source[end])) end++;
  return source[end] === '=' ? end + 1 : end;
}

/** The words up to the first bracket, which is the last of them. `end` is `null` if none comes. */
export function readWords(source: string, from: number): { words: string[]; end: number | null } {
  const words: string[] = [];
  for (let at = from; at < source.length;) {
    const closer = ['<', '>', '/>'].find((it) => source.startsWith(it, at));
    if (closer) return { words: [...words, closer], end: at + closer.length };
    if (isSeparator(source[at])) at++;
    else words.push(source.slice(at, (at = endOfWord(source, at))));
  }
  return { words, end: null };
}
