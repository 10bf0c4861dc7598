// How a native call returns a list: as a count and that many words, in the buffer that it was given
// or else in a larger one.

const shared = new Int32Array(4096);

/** Reused, since making an ArrayBuffer costs more than most queries. */
export const resultBuffer: ArrayBuffer = shared.buffer;

export function toIds(filled: ArrayBuffer): number[] {
  const words = filled === resultBuffer ? shared : new Int32Array(filled);
  const ids: number[] = [];
  for (let at = 1, count = words[0]; at <= count; at++) ids.push(words[at]);
  return ids;
}
