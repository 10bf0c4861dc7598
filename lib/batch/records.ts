import type { Block } from './engine';

/** Each line is decoded apart, so that no value keeps its whole block alive. */
export function* parseLines<T>(ndjson: Buffer): Generator<T, void> {
  for (let start = 0; start < ndjson.length;) {
    const end = ndjson.indexOf(0x0a, start);
    yield JSON.parse(ndjson.toString('utf8', start, end)) as T;
    start = end + 1;
  }
}

/** The records of some blocks, one by one. */
export async function* recordsOf<T>(
  blocks: AsyncIterable<Pick<Block, 'ndjson'>>,
  signal: AbortSignal | undefined,
): AsyncGenerator<T, void> {
  for await (const { ndjson } of blocks) {
    for (const record of parseLines<T>(ndjson)) {
      yield record;
      signal?.throwIfAborted();
    }
  }
}
