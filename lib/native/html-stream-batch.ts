// Reads the records that `src/html/stream/batch.rs` describes. A test there checks these constants.

import { native } from './binding';
import { copySlice, SHORTEST_VIEW } from './copy-slice';
import { TEXTS } from './generated/names';

export const START_TAG = 0;
export const END_TAG = 1;
export const TEXT = 2;
export const COMMENT = 3;
export const DOCTYPE = 4;

export const SELF_CLOSING = 1;
export const FOREIGN = 2;
export const OPENS_RAW_TEXT = 4;
export const IN_FOREIGN_CONTENT = 8;
/** The start tag's source is what `emitStartTag` would write. */
export const CANONICAL = 16;

const KNOWN_NAME = -1;
const MISSING = -2;

const HEAD_WORDS = 4;
const TEXT_WORDS = 6;
const TAG_WORDS = 7;
const ATTRIBUTE_WORDS = 7;
/**
 * A token's strings must not keep the whole input alive, but copying each one would cost more than
 * the rest of the token. So neighbouring strings are slices of one shared copy of this length,
 * which is the most that a retained string keeps alive.
 */
const WINDOW_LENGTH = 256;

/** A cursor over the tokens of one piece of input. */
export class TokenBatch {
  readonly #words: Int32Array;
  readonly #extras: string;
  readonly #limit: number;
  #at = 0;
  #next = 1;
  #window = '';
  #windowStart = 0;
  #windowEnd = 0;
  /** The input that the batch covers. Some of it may belong to no token. */
  readonly source: string;

  constructor(words: Int32Array, source: string, extras: string) {
    this.#words = words;
    this.#extras = extras;
    this.#limit = words[0] + 1;
    this.source = source;
  }

  /** Moves to the next token and returns its kind, or -1 if there is none. */
  advance(): number {
    const at = (this.#at = this.#next);
    if (at >= this.#limit) return -1;
    this.#next = at + this.#words[at + 1];
    return this.#words[at];
  }

  get start(): number {
    return this.#words[this.#at + 2];
  }

  get end(): number {
    return this.#words[this.#at + 3];
  }

  get raw(): string {
    return this.#slice(this.start, this.end);
  }

  /** A tag's name. */
  get value(): string {
    return this.#string(this.#at + HEAD_WORDS);
  }

  /** Of text or a comment. */
  get text(): string {
    const at = this.#at + TEXT_WORDS;
    if (at === this.#next) return this.value;
    const source = this.source.slice(this.start, this.start + this.#words[at]);
    return native.decodeDeferredText(source, this.#words[at + 1]) + this.value;
  }

  /** Of a start or end tag. */
  get flags(): number {
    return this.#words[this.#at + HEAD_WORDS + 2];
  }

  /** The name, the public id or the system id. */
  doctypePart(index: 0 | 1 | 2): string | null {
    const at = this.#at + HEAD_WORDS + 2 * index;
    return this.#words[at + 1] === MISSING ? null : this.#string(at);
  }

  get attributeCount(): number {
    return ((this.#next - this.#at - TAG_WORDS) / ATTRIBUTE_WORDS) | 0;
  }

  attributeName(index: number): string {
    return this.#string(this.#attribute(index));
  }

  attributeValue(index: number): string {
    return this.#string(this.#attribute(index) + 2);
  }

  attributeStart(index: number): number {
    return this.#words[this.#attribute(index) + 4];
  }

  attributeEnd(index: number): number {
    return this.#words[this.#attribute(index) + 5];
  }

  /** '' for none. */
  attributeNamespace(index: number): string {
    return TEXTS[this.#words[this.#attribute(index) + 6]];
  }

  #attribute(index: number): number {
    return this.#at + TAG_WORDS + index * ATTRIBUTE_WORDS;
  }

  #string(at: number): string {
    const start = this.#words[at];
    const end = this.#words[at + 1];
    if (end === KNOWN_NAME) return TEXTS[start];
    return start < 0 ? copySlice(this.#extras, ~start, end) : this.#slice(start, end);
  }

  #slice(start: number, end: number): string {
    if (end - start < SHORTEST_VIEW) return this.source.slice(start, end);
    if (end > this.#windowEnd || start < this.#windowStart) {
      if (end - start > WINDOW_LENGTH) return copySlice(this.source, start, end);
      this.#windowStart = start;
      this.#windowEnd = start + WINDOW_LENGTH;
      this.#window = copySlice(this.source, start, this.#windowEnd);
    }
    return this.#window.slice(start - this.#windowStart, end - this.#windowStart);
  }
}
