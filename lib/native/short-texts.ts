// A cache of short strings, by span. The parser gives equal short texts one span, such as the "\n
// " between tags, so a walk over a tree finds most of its strings here with no native call.

const SLOTS = 256;
/** For each slot: the store's serial number, the span's start and its length. */
const KEY_WORDS = 3;
const keys = new Int32Array(SLOTS * KEY_WORDS);
const texts: string[] = Array.from<string>({ length: SLOTS }).fill('');

export function cachedText(serial: number, start: number, length: number): string | null {
  const slot = start & (SLOTS - 1);
  const key = slot * KEY_WORDS;
  return keys[key + 1] === start && keys[key] === serial && keys[key + 2] === length
    ? texts[slot]
    : null;
}

export function cacheText(serial: number, start: number, length: number, text: string): string {
  const slot = start & (SLOTS - 1);
  const key = slot * KEY_WORDS;
  keys[key] = serial;
  keys[key + 1] = start;
  keys[key + 2] = length;
  return (texts[slot] = text);
}
