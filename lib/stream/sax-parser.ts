import { Transform, type TransformCallback } from 'node:stream';
import { DEFAULT_SETTINGS } from '../dom/document-state';
import type { ParseOptions } from '../index';
import { TokenReader } from '../native/html-stream';
import { COMMENT, END_TAG, START_TAG, TEXT, type TokenBatch } from '../native/html-stream-batch';
import { resolveOptions } from '../parse/options';
import { type Chunk, ChunkJoiner, failingIfCut, pieceAt } from './chunks';
import { failureFrom } from './failure';
import { Locator } from './locator';
import { readDoctype, readEndTag, readStartTag, readText } from './tokens';
import type { Comment, Doctype, EndTag, SaxToken, StartTag, Text } from './tokens';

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
export const TAKE_CHUNK: unique symbol = Symbol('takeChunk');
/** @internal */
export const READ_PIECE: unique symbol = Symbol('readPiece');
/** @internal */
export const TAKE_BATCH: unique symbol = Symbol('takeBatch');
/** @internal */
export const ANNOUNCE: unique symbol = Symbol('announce');
/** @internal */
export const PASS_TAG: unique symbol = Symbol('passTag');
/** @internal */
export const READER: unique symbol = Symbol('reader');

/** By the kind of token. */
const EVENTS: readonly (string | symbol)[] = ['startTag', 'endTag', 'text', 'comment', 'doctype'];
const bitOf = (event: string | symbol): number => 1 << EVENTS.indexOf(event);
const STREAM_SETTINGS = { ...DEFAULT_SETTINGS, scripting: true };

export interface SAXParser {
  once(event: 'startTag', listener: (startTag: StartTag) => void): this;
  once(event: 'endTag', listener: (endTag: EndTag) => void): this;
  once(event: 'text', listener: (text: Text) => void): this;
  once(event: 'comment', listener: (comment: Comment) => void): this;
  once(event: 'doctype', listener: (doctype: Doctype) => void): this;
  once(event: string | symbol, listener: AnyListener): this;
}

/** Emits the tokens of the HTML that is written to it, and passes that HTML on unchanged. */
export class SAXParser extends Transform {
  /** @internal */
  static readonly [REWRITES]: boolean = false;
  /** @internal */
  readonly [READER]: TokenReader;
  readonly #chunks = new ChunkJoiner();
  readonly #locator: Locator | null;
  /** A bit for each kind of token that may have a listener. Counting them for each token is slow. */
  #expected = 0;

  constructor(options?: SAXParserOptions) {
    super({ decodeStrings: false });
    const rewrites = new.target[REWRITES];
    const { settings, hints, onError } = resolveOptions(options, STREAM_SETTINGS);
    const locates = options?.locations ?? options?.sourceCodeLocationInfo;
    this.#locator = (rewrites ? options?.locations !== false : locates) ? new Locator() : null;
    this[READER] = new TokenReader({ ...settings, hints, onError, rewrites });
    // Most parsers have no reader, and must not wait for one.
    if (!rewrites) this.resume();
  }

  override on(event: 'startTag', listener: (startTag: StartTag) => void): this;
  override on(event: 'endTag', listener: (endTag: EndTag) => void): this;
  override on(event: 'text', listener: (text: Text) => void): this;
  override on(event: 'comment', listener: (comment: Comment) => void): this;
  override on(event: 'doctype', listener: (doctype: Doctype) => void): this;
  override on(event: string | symbol, listener: AnyListener): this;
  override on(event: string | symbol, listener: AnyListener): this {
    if (EVENTS.includes(event)) this.#expected |= bitOf(event);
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
  override unpipe(destination?: NodeJS.WritableStream): this {
    super.unpipe(destination);
    // Node pauses a stream that loses its reader, but a parser needs none.
    return (this.constructor as typeof SAXParser)[REWRITES] ? this : this.resume();
  }

  /** Ends the events. The rest of the input still passes through. */
  stop(): void {
    this[READER].close();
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
    done(error);
  }

  #take(chunk: Chunk, isLast: boolean, done: TransformCallback): void {
    if (typeof chunk === 'string' && this.readableEncoding === null) this.setEncoding('utf8');
    this[TAKE_CHUNK](chunk, isLast, done);
  }

  /** @internal */
  [TAKE_CHUNK](chunk: Chunk, isLast: boolean, done: TransformCallback): void {
    let start = 0;
    do {
      const piece = pieceAt(chunk, start);
      const error = this[READ_PIECE](piece, isLast);
      if (error) return done(error);
      start += piece.length;
    } while (start < chunk.length);
    done(null, chunk.length > 0 ? chunk : undefined);
  }

  /**
   * Returns the error that ends the stream, if there is one.
   * @internal
   */
  [READ_PIECE](piece: Chunk, isLast: boolean): Error | null {
    if (this[READER].isClosed) return null;
    try {
      const wantsText = this.listenerCount('text') > 0;
      const error = this[READER].read(piece, isLast, wantsText, (batch) => this[TAKE_BATCH](batch));
      return this[READER].isClosed ? null : error;
    } catch (thrown) {
      return failureFrom(thrown);
    }
  }

  /** @internal */
  [TAKE_BATCH](batch: TokenBatch): void {
    const locator = this.#locator;
    const reader = this[READER];
    locator?.enter(batch.source);
    this.#expected = 0;
    for (const event of EVENTS) if (this.listenerCount(event) > 0) this.#expected |= bitOf(event);
    for (let kind; !reader.isClosed && (kind = batch.advance()) >= 0;) {
      if ((this.#expected & (1 << kind)) === 0) {
        if (kind === START_TAG || kind === END_TAG) this[PASS_TAG](kind, batch);
      } else if (kind === START_TAG)
        this[ANNOUNCE]('startTag', readStartTag(batch, locator), batch);
      else if (kind === END_TAG) this[ANNOUNCE]('endTag', readEndTag(batch, locator), batch);
      else if (kind === TEXT) this[ANNOUNCE]('text', readText(batch, locator), batch);
      else if (kind === COMMENT) this[ANNOUNCE]('comment', readText(batch, locator), batch);
      else this[ANNOUNCE]('doctype', readDoctype(batch, locator), batch);
    }
  }

  /** @internal */
  [ANNOUNCE](event: string, token: SaxToken, _batch: TokenBatch): void {
    this.emit(event, token);
  }

  /**
   * Gets a tag that nobody listens to.
   * @internal
   */
  [PASS_TAG](_kind: number, _batch: TokenBatch): void {}
}
