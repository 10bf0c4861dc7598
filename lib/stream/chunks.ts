import type { TransformCallback } from 'node:stream';
import { lostBytes } from '../native/bytes';
import { ChunkChecker, endsInsidePair, SurrogateBuffer } from '../parse/chunks';

export type Chunk = string | Buffer;

/** How much is tokenized at a time. It bounds a batch, whatever the size of a chunk. */
const PIECE_LENGTH = 1 << 16;

/** The piece of a chunk that begins at `start`. */
export function pieceAt(chunk: Chunk, start: number): Chunk {
  const end = start + PIECE_LENGTH;
  if (start === 0 && end >= chunk.length) return chunk;
  if (typeof chunk !== 'string') return chunk.subarray(start, end);
  return chunk.slice(start, end < chunk.length && endsInsidePair(chunk, end) ? end - 1 : end);
}

/** Wraps `done` to fail if a listener detached or shrank the chunk, whose rest then went unread. */
export function failingIfCut(
  chunk: string | Uint8Array,
  done: TransformCallback,
): TransformCallback {
  if (typeof chunk === 'string') return done;
  const { length } = chunk;
  return (error, data) => (chunk.length < length ? done(lostBytes('A stream')) : done(error, data));
}

/** Applies the chunk rules of lib/parse/chunks.ts to the chunks of a Node stream. */
export class ChunkJoiner {
  readonly #checker = new ChunkChecker('A stream', Infinity);
  readonly #surrogates = new SurrogateBuffer();

  take(chunk: Chunk): Chunk {
    const checked = this.#checker.check(chunk);
    if (typeof checked === 'string') return this.#surrogates.take(checked);
    // The checker copies shared memory.
    return checked === chunk ? chunk : Buffer.from(checked.buffer);
  }

  /** The last chunk. */
  finish(): Chunk {
    return this.#checker.areStrings === false ? Buffer.alloc(0) : this.#surrogates.release();
  }
}
