// The calls of `src/bindings/html_stream.rs`.

import { native } from './binding';
import type { HtmlTokenStream } from './generated/binding';
import type { EncodingHints } from './encoding';
import { limitError, type LimitError, type ParseProblem } from './errors';
import { TokenBatch } from './html-stream-batch';
import { packLimits, type Limits } from './limits';
import { reportProblems } from './problems';

export interface ReaderSettings extends Readonly<Limits> {
  readonly hints: EncodingHints | undefined;
  readonly scripting: boolean;
  readonly rewrites: boolean;
  readonly onError: ((error: ParseProblem) => void) | undefined;
}

const WORDS_PER_BATCH = 1 << 16;
/**
 * The buffer that all streams reuse for batches. A stream takes it out while it reads a batch,
 * since a listener may run another parser in the meantime.
 */
let spareWords: Int32Array<ArrayBuffer> | undefined;

export class TokenReader {
  readonly #stream: HtmlTokenStream;
  readonly #settings: ReaderSettings;
  /** The text that no batch has covered yet. */
  pending = '';
  /** The name of the encoding of bytes, or '' while it is open. */
  encoding = '';
  isClosed = false;
  /** The limit that the input exceeds, after the tokens of the last batch. */
  error: LimitError | null = null;
  #words: Int32Array<ArrayBuffer> | undefined;

  constructor(settings: ReaderSettings) {
    const { hints, scripting, rewrites } = settings;
    this.#settings = settings;
    this.#stream = new native.HtmlTokenStream(
      hints,
      scripting,
      rewrites,
      packLimits(settings),
      settings.onError !== undefined,
    );
  }

  /** The tokens that the chunk completes, if it completes any input. They last until `release`. */
  read(chunk: string | Uint8Array, isLast: boolean, wantsText: boolean): TokenBatch | null {
    const spare = (this.#words = spareWords ?? new Int32Array(WORDS_PER_BATCH));
    spareWords = undefined;
    const result = this.#stream.read(chunk, isLast, wantsText, spare.buffer);
    const { words, extras, length, exceeded } = result;
    const source = this.pending + (result.decoded ?? (chunk as string));
    this.encoding = result.encoding ?? '';
    // A slice would flatten the string, which takes quadratic time while a long token arrives.
    this.pending = length === 0 ? source : source.slice(length);
    if (result.errors !== '') this.#report(result.errors);
    if (isLast) this.#stream.close();
    if (exceeded) this.error = limitError(exceeded, this.#settings);
    if (length === 0 && !isLast) return null;
    const view = words === spare.buffer ? spare : new Int32Array(words);
    return new TokenBatch(view, source.slice(0, length), extras);
  }

  /** Lets the next read of any stream reuse the last batch's memory. */
  release(): void {
    spareWords = this.#words ?? spareWords;
    this.#words = undefined;
  }

  close(): void {
    this.isClosed = true;
    this.#stream.close();
  }

  #report(log: string): void {
    const { onError } = this.#settings;
    reportProblems((problem) => this.isClosed || onError?.(problem), Buffer.from(log, 'latin1'));
  }
}

/** The bytes, or the code point that cannot be written. With '' for an encoding, they are ASCII. */
export function encodeMarkup(
  encoding: string,
  text: string,
  allowsReferences: boolean,
): Buffer | number {
  const bytes = native.encodeMarkup(encoding, text, allowsReferences);
  return typeof bytes === 'number' ? bytes : Buffer.from(bytes, 'latin1');
}
