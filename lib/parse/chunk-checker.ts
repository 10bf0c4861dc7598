import type { Bytes } from '../native/encoding';
import { LimitError } from '../native/errors';
import { toInput, type Input } from './input';

/** Sees to it that a document's chunks are all of one kind, and together within the limit. */
export class ChunkChecker {
  readonly #caller: string;
  readonly #limit: number;
  #size = 0;
  #areStrings = false;

  constructor(caller: string, maxInputSize: number) {
    this.#caller = caller;
    this.#limit = maxInputSize;
  }

  check(given: Input): string | Bytes {
    const chunk = toInput(given, this.#caller);
    if (chunk.length === 0) return chunk;
    const isString = typeof chunk === 'string';
    if (this.#size > 0 && isString !== this.#areStrings) {
      throw new TypeError(`${this.#caller} needs chunks that are all strings or all bytes.`);
    }
    if (this.#size + chunk.length > this.#limit) throw new LimitError('maxInputSize', this.#limit);
    this.#size += chunk.length;
    this.#areStrings = isString;
    return chunk;
  }

  get areStrings(): boolean {
    return this.#areStrings;
  }
}
