import { endsInsidePair } from '../parse/input';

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

/** Checks that a stream's chunks are of one type, and mends surrogate pairs that they cut. */
export class ChunkJoiner {
  /** `undefined` until a chunk that is not empty has come. */
  isText: boolean | undefined;
  #leadSurrogate = '';

  /** The chunk must not be empty. */
  take(chunk: Chunk): Chunk {
    const isText = typeof chunk === 'string';
    if (isText !== (this.isText ??= isText)) {
      const [first, now] = isText ? ['bytes', 'a string'] : ['a string', 'bytes'];
      throw new TypeError(`A stream takes strings or bytes, but got ${now} after ${first}.`);
    }
    if (!isText) {
      // Another thread could change shared memory while it is read.
      return chunk.buffer instanceof SharedArrayBuffer ? Buffer.from(chunk) : chunk;
    }
    const text = this.#leadSurrogate + chunk;
    const isCut = endsInsidePair(text);
    this.#leadSurrogate = isCut ? text.slice(-1) : '';
    return isCut ? text.slice(0, -1) : text;
  }

  /** The last chunk. */
  finish(): Chunk {
    return this.isText === false ? Buffer.alloc(0) : this.#leadSurrogate;
  }
}
