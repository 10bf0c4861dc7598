import {
  CANONICAL,
  END_TAG,
  FOREIGN,
  IN_FOREIGN_CONTENT,
  OPENS_RAW_TEXT,
  START_TAG,
  type TokenBatch,
} from '../native/html-stream-batch';
import { ByteOutput } from './byte-output';
import type { Chunk } from './chunks';
import {
  commentMarkup,
  doctypeMarkup,
  endTagMarkup,
  escapeText,
  startTagMarkup,
  toText,
} from './markup';
import { type Output, TextOutput } from './output';
import { holdsRawText, RawTextElement, understandsReferences } from './raw-text';
import {
  DELIVER_TOKEN,
  type AnyListener,
  BEGIN_BATCH,
  BEGIN_PIECE,
  EMIT_TOKENS,
  END_PIECE,
  PASS_TAG,
  READER,
  REWRITES,
  SAXParser,
  type SAXParserOptions,
} from './sax-parser';
import { TagSnapshot } from './tag-snapshot';
import { IS_HELD, PROCEED } from './token-stream';
import type { Comment, Doctype, EndTag, SaxToken, StartTag, Text } from './tokens';

export interface RewritingStream {
  on(event: 'startTag', listener: (startTag: StartTag, rawHtml: string) => unknown): this;
  on(event: 'endTag', listener: (endTag: EndTag, rawHtml: string) => unknown): this;
  on(event: 'text', listener: (text: Text, rawHtml: string) => unknown): this;
  on(event: 'comment', listener: (comment: Comment, rawHtml: string) => unknown): this;
  on(event: 'doctype', listener: (doctype: Doctype, rawHtml: string) => unknown): this;
  on(event: string | symbol, listener: AnyListener): this;
  once(event: 'startTag', listener: (startTag: StartTag, rawHtml: string) => unknown): this;
  once(event: 'endTag', listener: (endTag: EndTag, rawHtml: string) => unknown): this;
  once(event: 'text', listener: (text: Text, rawHtml: string) => unknown): this;
  once(event: 'comment', listener: (comment: Comment, rawHtml: string) => unknown): this;
  once(event: 'doctype', listener: (doctype: Doctype, rawHtml: string) => unknown): this;
  once(event: string | symbol, listener: AnyListener): this;
}

/**
 * Rewrites HTML as it passes. A token that has a listener is replaced by what the listener emits,
 * and all else is left as it is. Strings come out as strings, and bytes in their own encoding.
 */
export class RewritingStream extends SAXParser {
  /** @internal */
  static override readonly [REWRITES]: boolean = true;
  readonly #scripting: boolean;
  #output: Output | undefined;
  /** What was emitted before the first batch, when its encoding could not be known. */
  #early: [markup: string, allowsReferences: boolean][] | null = [];
  /** While tokens come with no wait between them, their output is pushed as one chunk. */
  #isEmitting = false;
  /** The output has filled the buffer, and the reader has not asked for more yet. */
  #isFull = false;
  /** A listener paused before the stream had a reader. */
  #wasPausedUnread = false;
  /** The token that listeners now have: its batch, its event and its source until that is kept. */
  #batch: TokenBatch | null = null;
  #event = '';
  #raw: string | null = null;
  /** That token as it was read, if it is a start tag whose source is canonical. */
  readonly #canonical = new TagSnapshot();
  #isInForeignContent = false;
  /**
   * The raw text element that is open in the output. That can differ from the input, since a
   * listener may drop, rename or add a tag.
   */
  #rawText: RawTextElement | null = null;

  /** Locations are on unless `locations` is false. */
  constructor(options?: SAXParserOptions) {
    super(options);
    this.#scripting = Boolean(options?.scripting ?? true);
  }

  emitDoctype(token: Doctype): void {
    this.#write(doctypeMarkup(token), false);
  }

  emitStartTag(token: StartTag): void {
    const patched = this.#raw === null ? null : this.#canonical.patch(token, this.#raw);
    if (patched !== null && patched === this.#raw) return this.#keepToken();
    this.#write(patched ?? startTagMarkup(token), this.#rawText === null);
    if (this.#rawText !== null || !holdsRawText(token.tagName, this.#scripting)) return;
    // An SVG `<title>` or `<desc>` is foreign, though what it holds is not.
    const isForeign = this.#event === 'startTag' && (this.#batch!.flags & FOREIGN) !== 0;
    if (!isForeign && !this.#isInForeignContent) this.#rawText = new RawTextElement(token.tagName);
  }

  emitEndTag({ tagName }: EndTag): void {
    const markup = endTagMarkup(tagName);
    if (this.#rawText?.isEndedBy(tagName)) this.#rawText = null;
    this.#write(markup, false);
  }

  /** Escapes the text. In `<script>` and its like, which have no escapes, it must not end them. */
  emitText({ text }: Text): void {
    text = toText('text', text);
    if (this.#rawText === null) return this.#write(escapeText(text), true);
    this.#rawText.append(text);
    if (text === this.#raw) this.#keepToken();
    else this.#write(text, false);
  }

  emitComment({ text }: Comment): void {
    const markup = commentMarkup(text);
    this.#rawText?.append(markup);
    this.#write(markup, false);
  }

  /** Writes markup as it stands. */
  emitRaw(html: string): void {
    html = toText('markup', html);
    if (html === this.#raw) return this.#keepToken();
    const open = this.#rawText;
    this.#write(html, open === null && understandsReferences(html));
    if (open !== null) {
      if (html.toLowerCase().includes(`</${open.name}`)) this.#rawText = null;
    } else if (this.#event === 'startTag' && this.#batch!.flags & OPENS_RAW_TEXT) {
      // The listener may have written the tag in its own way.
      const name = this.#batch!.value;
      const lowercase = html.toLowerCase();
      if (lowercase.lastIndexOf(`<${name}`) > lowercase.lastIndexOf(`</${name}`)) {
        this.#rawText = new RawTextElement(name);
      }
    }
  }

  /** @internal */
  override push(chunk: unknown, encoding?: BufferEncoding): boolean {
    // What a listener pushes comes after the output so far.
    if (this.#isEmitting) this.#pushOutput();
    return super.push(chunk, encoding);
  }

  /** @internal */
  override pause(): this {
    if (this.#batch !== null && this.readableFlowing === null) this.#wasPausedUnread = true;
    return super.pause();
  }

  /** @internal */
  override resume(): this {
    super.resume();
    // Node discards what flows with no reader, but the listener only asks for the next token.
    const hasReader = this.listenerCount('data') + this.listenerCount('readable') > 0;
    if (this.#wasPausedUnread && !hasReader) Object.assign(this, { readableFlowing: null });
    this.#wasPausedUnread = false;
    return this;
  }

  override _read(size: number): void {
    if (this.#isFull) {
      this.#isFull = false;
      this[PROCEED]();
    }
    super._read(size);
  }

  /** @internal */
  override [PROCEED](): void {
    if (!this.#isFull) super[PROCEED]();
  }

  /** @internal */
  override [BEGIN_PIECE](piece: Chunk): void {
    this.#output ??= typeof piece === 'string' ? new TextOutput() : new ByteOutput();
    this.#output.receive(piece);
    if (this[READER].isClosed && typeof piece === 'string') this[READER].pending += piece;
  }

  /** @internal */
  override [END_PIECE](isLast: boolean): boolean {
    const reader = this[READER];
    // The `replacement` encoding (ISO-2022-KR and others) decodes a whole page to one U+FFFD. No
    // token would ever end, so all its bytes would be held in memory.
    if (reader.encoding === 'replacement') this.stop();
    // After `stop()` or the last chunk, input waits for no token.
    if (reader.isClosed || isLast) {
      this.#writeEarly();
      this.#output!.keepRest(reader.pending);
      reader.pending = '';
    }
    this.#pushOutput();
    return !this.#isFull && !this.destroyed;
  }

  /** @internal */
  override [BEGIN_BATCH](batch: TokenBatch): void {
    this.#output!.enter(batch.source, this[READER].encoding);
    this.#writeEarly();
    super[BEGIN_BATCH](batch);
  }

  /** @internal */
  override [EMIT_TOKENS](batch: TokenBatch): boolean {
    if (this.#batch !== null) this.#endToken(batch);
    this.#isEmitting = true;
    const isDone = super[EMIT_TOKENS](batch);
    this.#isEmitting = false;
    if (isDone) {
      this.#batch = this.#raw = null;
      this.#event = '';
      this.#output!.keepUpTo(batch.source.length);
    } else this.#pushOutput();
    return isDone;
  }

  /** @internal */
  override [DELIVER_TOKEN](event: string, token: SaxToken, batch: TokenBatch): void {
    this.#output!.keepUpTo(batch.start);
    this.#batch = batch;
    this.#event = event;
    // `<svg>` and `</svg>` both stand in HTML content. So the flag is cleared here, before the
    // listeners run, but set only after them.
    const isTag = event === 'startTag' || event === 'endTag';
    if (isTag && !(batch.flags & IN_FOREIGN_CONTENT)) this.#isInForeignContent = false;
    if (event === 'startTag' && batch.flags & CANONICAL) this.#canonical.take(token as StartTag);
    else this.#canonical.clear();
    // The last listener may have been removed since the batch began.
    if (!this.emit(event, token, (this.#raw = batch.raw))) this.#keepToken();
    // A token that is held stays the current one, so that what is emitted meanwhile replaces it.
    if (!this[IS_HELD]) this.#endToken(batch);
  }

  /** @internal */
  override [PASS_TAG](kind: number, batch: TokenBatch): void {
    const { flags } = batch;
    this.#isInForeignContent = (flags & IN_FOREIGN_CONTENT) !== 0;
    if (kind !== START_TAG) {
      if (this.#rawText?.isEndedBy(batch.value)) this.#rawText = null;
    } else if (flags & OPENS_RAW_TEXT) this.#rawText ??= new RawTextElement(batch.value);
  }

  #endToken(batch: TokenBatch): void {
    if (this.#event === 'startTag' || this.#event === 'endTag') {
      this.#isInForeignContent = (batch.flags & IN_FOREIGN_CONTENT) !== 0;
    }
    this.#output!.dropUpTo(batch.end);
  }

  /** Copies the current token's source. Encoding its text again might give other bytes. */
  #keepToken(): void {
    const batch = this.#batch!;
    this.#raw = null;
    this.#output!.keepUpTo(batch.end);
    if (this.#event === 'startTag') this[PASS_TAG](START_TAG, batch);
    else if (this.#event === 'endTag') this[PASS_TAG](END_TAG, batch);
  }

  #write(markup: string, allowsReferences: boolean): void {
    if (this.#early !== null) return void this.#early.push([markup, allowsReferences]);
    this.#output!.write(markup, allowsReferences);
    if (!this.#isEmitting) this.#pushOutput();
  }

  #writeEarly(): void {
    const early = this.#early ?? [];
    this.#early = null;
    for (const [markup, allowsReferences] of early) this.#output!.write(markup, allowsReferences);
  }

  #pushOutput(): void {
    const chunk = this.#output!.take();
    if (chunk.length > 0 && !this.destroyed) this.#isFull = !super.push(chunk);
  }
}
