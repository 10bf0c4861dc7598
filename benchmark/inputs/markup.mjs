// Helpers that generate markup.

/** @type {(count: number, write: (at: number) => string) => string} */
export const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('');
/** @type {(open: string, depth: number, inner: string, close: string) => string} */
export const nest = (open, depth, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
/** @type {(count: number) => string} */
export const attributes = (count) => times(count, (at) => ` a${at}="${at}"`);

/**
 * @param {number} length that of the result, or up to 1,000 pieces more
 * @param {(at: number) => string} write
 * @returns {string} numbered pieces
 */
export function numbered(length, write) {
  const blocks = [];
  for (let total = 0, next = 0; total < length; total += blocks.at(-1).length) {
    blocks.push(times(1000, () => write(next++)));
  }
  return blocks.join('');
}
