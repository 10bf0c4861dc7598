import type { Transform, TransformCallback } from 'node:stream';
import { DEFAULT_SETTINGS } from '../dom/document-state';
import type { ParseOptions } from '../index';
import { TokenReader } from '../native/html-stream';
import { COMMENT, END_TAG, START_TAG, TEXT, type TokenBatch } from '../native/html-stream-batch';
import { resolveOptions } from '../parse/options';
import { type Chunk, ChunkJoiner, failingIfCut, pieceAt } from './chunks';
import { destroyedError, failureFrom } from './failure';
import { Locator } from './locator';
import {
  ADD_READER,
  END_EVENTS,
  IS_HELD,
  PROCEED,
  RESUME_OUTPUT,
  TokenStream,
} from './token-stream';
import {
  readDoctype,
  readEndTag,
  readStartTag,
  readText,
  type Comment,
  type Doctype,
  type EndTag,
  type SaxToken,
  type StartTag,
  type Text,
} from './tokens';

export interface SAXParserOptions extends ParseOptions {
  /** parse5's name for `locations`, which gives each token a `sourceCodeLocation`. */
  sourceCodeLocationInfo?: boolean;
  /** Reads the content of `<noscript>` as text. True by default, as in parse5's streams. */
  scripting?: boolean;
}

/** Node's own type for a listener to any other event. */
export type AnyListener = Parameters<Transform['on']>[1];

/** @internal */
export const REWRITES: unique symbol = Symbol('rewrites');
/** @internal */
export const BEGIN_PIECE: unique symbol = Symbol('beginPiece');
/** @internal */
export const END_PIECE: unique symbol = Symbol('endPiece');
/** @internal */
export const BEGIN_BATCH: unique symbol = Symbol('beginBatch');
/** @internal */
export const EMIT_TOKENS: unique symbol = Symbol('emitTokens');
/** @internal */
export const DELIVER_TOKEN: unique symbol = Symbol('deliverToken');
/** @internal */
export const PASS_TAG: unique symbol = Symbol('passTag');
/** @internal */
export const READER: unique symbol = Symbol('reader');

/** By the kind of token. */
const EVENTS: readonly (string | symbol)[] = ['startTag', 'endTag', 'text', 'comment', 'doctype'];
const bitOf = (event: string | symbol): number => 1 << EVENTS.indexOf(event);
const STREAM_SETTINGS = { ...DEFAULT_SETTINGS, scripting: true };

/** A chunk, or the end of the input, whose tokens are not all out. */
interface Job {
  readonly chunk: Chunk;
  readonly isLast: boolean;
  readonly done: TransformCallback;
  /** Where the next piece starts. */
  offset: number;
  /** The batch of the piece before that, until its last token is done. */
  batch: TokenBatch | null;
}

export interface SAXParser {
  once(event: 'startTag', listener: (startTag: StartTag) => unknown): this;
  once(event: 'endTag', listener: (endTag: EndTag) => unknown): this;
  once(event: 'text', listener: (text: Text) => unknown): this;
  once(event: 'comment', listener: (comment: Comment) => unknown): this;
  once(event: 'doctype', listener: (doctype: Doctype) => unknown): this;
  once(event: string | symbol, listener: AnyListener): this;
}

/** Emits the tokens of the HTML that is written to it, and passes that HTML on unchanged. */
export class SAXParser extends TokenStream {
  /** @internal */
  static readonly [REWRITES]: boolean = false;
  /** @internal */
  readonly [READER]: TokenReader;
  readonly #chunks = new ChunkJoiner();
  readonly #locator: Locator | null;
  /** A bit for each kind of token that may have a listener. Counting them for each token is slow. */
  #expected = 0;
  #heldJob: Job | null = null;

  constructor(options?: SAXParserOptions) {
    super({ decodeStrings: false });
    const rewrites = new.target[REWRITES];
    const { settings, hints, onError } = resolveOptions(options, STREAM_SETTINGS);
    const locates = options?.locations ?? options?.sourceCodeLocationInfo;
    this.#locator = (rewrites ? options?.locations !== false : locates) ? new Locator() : null;
    this[READER] = new TokenReader({ ...settings, hints, onError, rewrites });
    // Most programs only listen for tokens and never read the output, which must not block them.
    if (!rewrites) this.resume();
  }

  override on(event: 'startTag', listener: (startTag: StartTag) => unknown): this;
  override on(event: 'endTag', listener: (endTag: EndTag) => unknown): this;
  override on(event: 'text', listener: (text: Text) => unknown): this;
  override on(event: 'comment', listener: (comment: Comment) => unknown): this;
  override on(event: 'doctype', listener: (doctype: Doctype) => unknown): this;
  override on(event: string | symbol, listener: AnyListener): this;
  override on(event: string | symbol, listener: AnyListener): this {
    if (EVENTS.includes(event)) this.#expected |= bitOf(event);
    else if (event === 'readable') this[ADD_READER]();
    return super.on(event, listener);
  }

  /** @internal */
  override addListener(event: string | symbol, listener: AnyListener): this {
    return this.on(event, listener);
  }

  /** @internal */
  override prependListener(event: string | symbol, listener: AnyListener): this {
    if (EVENTS.includes(event)) this.#expected |= bitOf(event);
    return super.prependListener(event, listener);
  }

  /** @internal */
  override read(size?: number): unknown {
    // `pause()` is also how a program asks to read by hand. Node itself calls `read(0)`.
    if (this[IS_HELD] && size !== 0 && this.listenerCount('readable') === 0) this[ADD_READER]();
    return super.read(size);
  }

  /** @internal */
  override unpipe(destination?: NodeJS.WritableStream): this {
    super.unpipe(destination);
    // Node pauses a stream that loses its reader, but a parser needs none.
    if (!(this.constructor as typeof SAXParser)[REWRITES]) this[RESUME_OUTPUT]();
    return this;
  }

  /** Ends the events, and a pause too. The rest of the input still passes through. */
  stop(): void {
    this[READER].close();
    this[END_EVENTS]();
  }

  override _transform(chunk: string | Buffer, _encoding: string, done: TransformCallback): void {
    let whole;
    try {
      whole = this.#chunks.take(chunk);
    } catch (error) {
      return done(error as Error);
    }
    if (chunk.length === 0) return done();
    this.#take(whole, false, failingIfCut(whole, done));
  }

  override _flush(done: TransformCallback): void {
    this.#take(this.#chunks.finish(), true, done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this[READER].close();
    this[END_EVENTS]();
    const job = this.#heldJob;
    this.#heldJob = null;
    // A write that waits must still hear its callback.
    job?.done(error ?? destroyedError(this.constructor.name));
    done(error);
  }

  #take(chunk: Chunk, isLast: boolean, done: TransformCallback): void {
    if (typeof chunk === 'string' && this.readableEncoding === null) this.setEncoding('utf8');
    this.#heldJob = { chunk, isLast, done, offset: 0, batch: null };
    this.#work();
  }

  /** @internal */
  override [PROCEED](): void {
    this.#work();
  }

  #work(): void {
    const job = this.#heldJob;
    if (job === null || this[IS_HELD]) return;
    this.#heldJob = null;
    try {
      if (!this.#readPieces(job) && !this.destroyed) {
        this.#heldJob = job;
        return;
      }
    } catch (thrown) {
      return job.done(failureFrom(thrown));
    }
    const passes = job.chunk.length > 0 && !(this.constructor as typeof SAXParser)[REWRITES];
    job.done(null, passes ? job.chunk : undefined);
  }

  /** Tells whether the job is done, rather than held. */
  #readPieces(job: Job): boolean {
    const reader = this[READER];
    for (;;) {
      job.batch ??= this.#tokenizePiece(job);
      if (job.batch !== null && !this[EMIT_TOKENS](job.batch)) return false;
      job.batch = null;
      reader.release();
      if (reader.error !== null && !reader.isClosed) throw reader.error;
      const hasRoom = this[END_PIECE](job.isLast);
      if (job.offset >= job.chunk.length) return true;
      if (!hasRoom || this[IS_HELD]) return false;
    }
  }

  #tokenizePiece(job: Job): TokenBatch | null {
    const piece = pieceAt(job.chunk, job.offset);
    job.offset += piece.length;
    this[BEGIN_PIECE](piece);
    if (this[READER].isClosed) return null;
    const batch = this[READER].read(piece, job.isLast, this.listenerCount('text') > 0);
    if (batch !== null) this[BEGIN_BATCH](batch);
    return batch;
  }

  /** @internal */
  [BEGIN_PIECE](_piece: Chunk): void {}

  /**
   * Tells whether the output has room for another piece.
   * @internal
   */
  [END_PIECE](_isLast: boolean): boolean {
    return true;
  }

  /** @internal */
  [BEGIN_BATCH](batch: TokenBatch): void {
    this.#locator?.enter(batch.source);
    this.#expected = 0;
    for (const event of EVENTS) if (this.listenerCount(event) > 0) this.#expected |= bitOf(event);
  }

  /**
   * Goes on from the batch's current token. Tells whether the batch is done, rather than held.
   * @internal
   */
  [EMIT_TOKENS](batch: TokenBatch): boolean {
    const locator = this.#locator;
    const reader = this[READER];
    // `onError` may have paused.
    if (this[IS_HELD]) return false;
    for (let kind; !reader.isClosed && (kind = batch.advance()) >= 0;) {
      if ((this.#expected & (1 << kind)) === 0) {
        if (kind === START_TAG || kind === END_TAG) this[PASS_TAG](kind, batch);
        continue;
      }
      if (kind === START_TAG) this[DELIVER_TOKEN]('startTag', readStartTag(batch, locator), batch);
      else if (kind === END_TAG) this[DELIVER_TOKEN]('endTag', readEndTag(batch, locator), batch);
      else if (kind === TEXT) this[DELIVER_TOKEN]('text', readText(batch, locator), batch);
      else if (kind === COMMENT) this[DELIVER_TOKEN]('comment', readText(batch, locator), batch);
      else this[DELIVER_TOKEN]('doctype', readDoctype(batch, locator), batch);
      if (this[IS_HELD]) return false;
    }
    return true;
  }

  /** @internal */
  [DELIVER_TOKEN](event: string, token: SaxToken, _batch: TokenBatch): void {
    this.emit(event, token);
  }

  /**
   * Gets a tag that nobody listens to.
   * @internal
   */
  [PASS_TAG](_kind: number, _batch: TokenBatch): void {}
}
