import type { Document } from '../dom/document';
import { fromNative } from '../native/errors';
import { createChunkParser, type ChunkParser } from '../native/html';
import { ChunkChecker, SurrogateBuffer } from './chunks';
import type { Input } from './input';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';
import { toHTMLDocument } from './parse-html';

/** Parses an HTML document that comes in chunks, cut anywhere: all strings, or all bytes. */
export class DocumentParser {
  readonly #options: ResolvedOptions;
  readonly #chunks: ChunkChecker;
  readonly #parser: ChunkParser;
  readonly #surrogates = new SurrogateBuffer();
  /** 'ended', or the error that all later calls throw, so that `end` gives no partial document. */
  #failure: unknown = undefined;

  constructor(options?: ParseOptions) {
    this.#options = resolveOptions(options);
    const { settings, diagnosticFlags, hints } = this.#options;
    this.#chunks = new ChunkChecker('DocumentParser', settings.maxInputSize);
    this.#parser = createChunkParser(settings, diagnosticFlags, hints);
  }

  /** The chunk may be changed or used again as soon as this returns. */
  write(chunk: Input): void {
    this.#attempt(() => {
      const checked = this.#chunks.check(chunk);
      if (checked.length === 0) return;
      this.#parser.write(typeof checked === 'string' ? this.#surrogates.take(checked) : checked);
    });
  }

  end(): Document {
    const parsed = this.#attempt(() => {
      const lead = this.#surrogates.release();
      if (lead) this.#parser.write(lead);
      return this.#parser.end();
    });
    this.#failure = 'ended';
    const encoding = this.#chunks.areStrings ? undefined : parsed.encoding;
    return toHTMLDocument(parsed, encoding, this.#options);
  }

  #attempt<Result>(step: () => Result): Result {
    if (this.#failure === 'ended') {
      throw new DOMException('This DocumentParser has ended.', 'InvalidStateError');
    }
    if (this.#failure !== undefined) throw this.#failure;
    try {
      return step();
    } catch (error) {
      this.#parser.discard();
      this.#failure = fromNative(error, this.#options.settings);
      throw this.#failure;
    }
  }
}
