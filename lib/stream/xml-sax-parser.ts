import { captureRejectionSymbol } from 'node:events';
import type { Transform, TransformCallback, TransformOptions } from 'node:stream';
import type { XMLParseOptions } from '../index';
import type { Bytes } from '../native/encoding';
import { XMLEventReader } from '../native/xml-stream';
import { SurrogateBuffer } from '../parse/chunks';
import { toInput } from '../parse/input';
import { resolveOptions } from '../parse/options';
import { destroyedError, failureFrom } from './failure';
import { failingIfCut } from './chunks';
import { END_EVENTS, IS_HELD, PROCEED, TokenStream } from './token-stream';
import type {
  XMLDoctype,
  XMLEndTag,
  XMLProcessingInstruction,
  XMLStartTag,
  XMLText,
} from '../native/xml-tokens';

/** A larger chunk is read in pieces, so that its events are never all held at once. */
const PIECE_LENGTH = 1 << 15;

interface XMLSAXEvents {
  startTag: XMLStartTag;
  endTag: XMLEndTag;
  text: XMLText;
  cdata: XMLText;
  comment: XMLText;
  processingInstruction: XMLProcessingInstruction;
  doctype: XMLDoctype;
}

type Listen<This> = <Event extends keyof XMLSAXEvents>(
  event: Event,
  listener: (token: XMLSAXEvents[Event]) => unknown,
) => This;

/** A chunk, or the end of the input, whose events are not all out. */
interface Job {
  readonly pieces: Iterator<string | Bytes | null>;
  readonly done: (error?: Error) => void;
}

/**
 * Reads XML from strings or bytes, cut anywhere, and emits an event for each tag, run of text and
 * so on. The chunks pass through unchanged, and need no reader.
 */
export class XMLSAXParser extends TokenStream {
  declare on: Listen<this> & Transform['on'];
  declare once: Listen<this> & Transform['once'];

  readonly #reader: XMLEventReader;
  readonly #surrogates = new SurrogateBuffer();
  #job: Job | null = null;
  #isStopped = false;

  constructor(options?: XMLParseOptions) {
    // In object mode, a string that ends inside a character is passed on as it is.
    super({
      decodeStrings: false,
      readableObjectMode: true,
      readableHighWaterMark: 1,
      captureRejections: true,
    } as TransformOptions);
    const { locations, recover } = options ?? {};
    this.#reader = new XMLEventReader({ ...resolveOptions(options), locations, recover }, this);
    this[captureRejectionSymbol] = (error: Error) => {
      // Once the stream has ended well, it has no way left to report.
      if (this.destroyed && !this.errored) void Promise.reject(error);
      else this.destroy(error);
    };
    this.resume();
  }

  /** Ends the events for good, and a pause too. The rest of the input passes through unread. */
  stop(): void {
    this.#isStopped = true;
    this.#reader.close();
    this[END_EVENTS]();
  }

  override _transform(chunk: string | Uint8Array, encoding: string, done: TransformCallback): void {
    const isEncoded = typeof chunk === 'string' && !/^utf-?8$/i.test(encoding);
    const input = isEncoded ? Buffer.from(chunk, encoding as BufferEncoding) : chunk;
    const finish = failingIfCut(input, done);
    this.#job = { pieces: this.#cut(input), done: (error) => finish(error, input) };
    this[PROCEED]();
  }

  override _flush(done: TransformCallback): void {
    const lead = this.#surrogates.release();
    this.#job = { pieces: (lead ? [lead, null] : [null]).values(), done };
    this[PROCEED]();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#isStopped = true;
    this.#reader.close();
    const job = this.#job;
    this.#job = null;
    // A write that waits on a pause must still hear its callback.
    job?.done(error ?? destroyedError('XMLSAXParser'));
    done(error);
  }

  *#cut(chunk: string | Uint8Array): Generator<string | Bytes> {
    const input = toInput(chunk, 'XMLSAXParser');
    for (let at = 0; at < input.length; at += PIECE_LENGTH) {
      if (typeof input === 'string') {
        yield this.#surrogates.take(input.slice(at, at + PIECE_LENGTH));
      } else {
        const lead = this.#surrogates.release();
        if (lead) yield lead;
        yield input.subarray(at, at + PIECE_LENGTH);
      }
    }
  }

  /** @internal */
  override [PROCEED](): void {
    const job = this.#job;
    if (job === null) return;
    let failure: Error | undefined;
    try {
      if (!this.#emitEvents(job)) return;
    } catch (error) {
      failure = failureFrom(error);
    }
    if (this.#job !== job) return;
    this.#job = null;
    job.done(failure);
  }

  /** Tells whether the job is done, rather than held. */
  #emitEvents({ pieces }: Job): boolean {
    const reader = this.#reader;
    while (!this[IS_HELD]) {
      if (this.#isStopped) return true;
      if (reader.hasMore) {
        reader.step();
      } else {
        const piece = pieces.next();
        if (piece.done) return true;
        reader.read(piece.value);
      }
    }
    return false;
  }
}
