// The rules for input that comes in chunks, which parsers and streams share.

import type { Bytes } from '../native/encoding';
import { LimitError } from '../native/errors';
import { toInput, type Input } from './input';

/** Checks that a document's chunks are all strings or all bytes, and together within a limit. */
export class ChunkChecker {
  /** `undefined` until a chunk that is not empty has come. */
  areStrings: boolean | undefined;
  readonly #caller: string;
  readonly #limit: number;
  #size = 0;

  constructor(caller: string, maxInputSize: number) {
    this.#caller = caller;
    this.#limit = maxInputSize;
  }

  check(given: Input): string | Bytes {
    const chunk = toInput(given, this.#caller);
    if (chunk.length === 0) return chunk;
    const isString = typeof chunk === 'string';
    if (isString !== (this.areStrings ??= isString)) {
      const got = isString ? 'a string after bytes' : 'bytes after a string';
      throw new TypeError(
        `${this.#caller} needs chunks that are all strings or all bytes, but got ${got}.`,
      );
    }
    this.#size += chunk.length;
    if (this.#size > this.#limit) throw new LimitError('maxInputSize', this.#limit);
    return chunk;
  }
}

/** Whether cutting the text at `end` would part a lead surrogate from what follows it. */
export function endsInsidePair(text: string, end: number = text.length): boolean {
  return (text.charCodeAt(end - 1) & 0xfc00) === 0xd800;
}

/**
 * Holds back a lead surrogate at the end of a chunk until the next chunk, so that '\ud83d' and then
 * '\ude00' reach the parser as one character.
 */
export class SurrogateBuffer {
  #lead = '';

  take(chunk: string): string {
    const text = this.#lead + chunk;
    this.#lead = endsInsidePair(text) ? text.slice(-1) : '';
    return this.#lead ? text.slice(0, -1) : text;
  }

  /** What was held back, once no string follows. */
  release(): string {
    const lead = this.#lead;
    this.#lead = '';
    return lead;
  }
}
