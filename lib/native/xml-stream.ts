// The XML stream of `src/xml/stream`: chunks go in, and events come out one at a time.

import type { XMLAttribute, XMLStartTag, XMLToken } from './xml-tokens';
import { native } from './binding';
import type { XmlBatch, XmlStream } from './generated/binding';
import type { Bytes, EncodingHints } from './encoding';
import { LimitError, ParseError, type ParseProblem } from './errors';
import { packLimits, type Limits } from './limits';
import { fillMessage } from './problems';
import { repairDescriptions } from './xml';
import { BatchCursor, RecordKind, type SourcePosition } from './xml-stream-batch';

export interface XMLReaderOptions {
  readonly settings: Readonly<Limits>;
  readonly hints?: EncodingHints;
  readonly locations?: boolean;
  readonly recover?: boolean;
  readonly onError?: (problem: ParseProblem) => void;
}

interface TokenEmitter {
  listenerCount(event: string): number;
  emit(event: string, token: XMLToken): unknown;
}

interface Name {
  readonly qualified: string;
  readonly prefix: string | null;
  readonly local: string;
}

const NO_BATCH: XmlBatch = { words: new ArrayBuffer(4), text: '' };
/** A larger buffer served a rare batch, and is not kept. */
const KEPT_WORD_BYTES = 1 << 21;

function splitName(qualified: string): Name {
  const colon = qualified.indexOf(':');
  const prefix = colon < 0 ? null : qualified.slice(0, colon);
  return { qualified, prefix, local: qualified.slice(colon + 1) };
}

export class XMLEventReader {
  private readonly stream: XmlStream;
  private readonly options: XMLReaderOptions;
  private readonly emitter: TokenEmitter;
  private readonly hasLocations: boolean;
  private words = new ArrayBuffer(0);
  private batch = new BatchCursor(NO_BATCH);
  private names: Name[] = [];
  private namespaces: (string | null)[] = [];
  private readonly openNamespaces: (string | null)[] = [];
  private textStart?: SourcePosition;

  constructor(options: XMLReaderOptions, emitter: TokenEmitter) {
    this.options = options;
    this.emitter = emitter;
    this.hasLocations = Boolean(options.locations);
    this.stream = new native.XmlStream(
      options.hints,
      packLimits(options.settings),
      options.onError !== undefined,
      this.hasLocations,
      Boolean(options.recover),
    );
  }

  get hasMore(): boolean {
    return this.batch.hasMore;
  }

  /** Only once the last batch is used up. A string has whole characters. `null` ends the input. */
  read(chunk: string | Bytes | null): void {
    const raw = this.stream.read(chunk, this.words);
    if (raw.words.byteLength <= KEPT_WORD_BYTES) this.words = raw.words;
    this.batch = new BatchCursor(raw);
  }

  close(): void {
    this.stream.close();
    this.words = new ArrayBuffer(0);
    this.batch = new BatchCursor(NO_BATCH);
    this.names = [];
    this.namespaces = [];
  }

  /** Takes one record, and emits one event at most. Throws what ends the parse. */
  step(): void {
    const { batch } = this;
    const kind: RecordKind = batch.word();
    switch (kind) {
      case RecordKind.StartTag:
        return this.startTag(batch);
      case RecordKind.EndTag:
        return this.endTag(batch);
      case RecordKind.Text:
        return this.text(batch, 'text', this.textStart);
      case RecordKind.Cdata:
        return this.text(batch, 'cdata');
      case RecordKind.Comment:
        return this.text(batch, 'comment');
      default:
        return this.rareRecord(batch, kind);
    }
  }

  private rareRecord(batch: BatchCursor, kind: RecordKind): void {
    switch (kind) {
      case RecordKind.TextStart:
        this.textStart = batch.position();
        return;
      case RecordKind.Instruction:
        return this.emit('processingInstruction', { target: batch.string(), data: batch.string() });
      case RecordKind.Doctype: {
        const [name, publicId, systemId] = [batch.string(), batch.string(), batch.string()];
        return this.emit('doctype', { name, publicId, systemId });
      }
      case RecordKind.Name:
        this.names.push(splitName(batch.string()));
        return;
      case RecordKind.Namespace:
        this.namespaces.push(batch.string() || null);
        return;
      case RecordKind.Renumber:
        this.names = [];
        this.namespaces = [];
        return;
      case RecordKind.Exceeded: {
        const limit = batch.string() as keyof Limits;
        throw new LimitError(limit, this.options.settings[limit]);
      }
      case RecordKind.Repaired: {
        const [code, message] = repairDescriptions()[batch.word()];
        const problem = {
          code,
          message: fillMessage(message, batch.string()),
          ...batch.location(),
        };
        const { onError } = this.options;
        return onError?.(problem);
      }
      default: {
        const problem = { code: batch.string(), message: batch.string(), ...batch.location() };
        const { onError } = this.options;
        onError?.({ ...problem });
        if (kind === RecordKind.Malformed) throw new ParseError(problem);
      }
    }
  }

  private emit<Token extends object>(
    event: string,
    token: Token & XMLToken,
    start?: SourcePosition,
  ): void {
    if (this.hasLocations) token.sourceCodeLocation = this.batch.location(start);
    this.emitter.emit(event, token);
  }

  private text(batch: BatchCursor, event: string, start?: SourcePosition): void {
    // Looking for listeners costs more than making a short string.
    const maySkip = !this.hasLocations && batch.seesLongString();
    if (maySkip && this.emitter.listenerCount(event) === 0) batch.skipString();
    else this.emit(event, { text: batch.string() }, start);
  }

  private startTag(batch: BatchCursor): void {
    const { names, namespaces } = this;
    const { qualified: tagName, prefix, local: localName } = names[batch.word()];
    const namespaceURI = namespaces[batch.word()];
    const selfClosing = batch.word() !== 0;
    const count = batch.word();
    const attrs: XMLAttribute[] = [];
    const tag: XMLStartTag = { tagName, prefix, localName, namespaceURI, attrs, selfClosing };
    if (this.hasLocations) tag.sourceCodeLocation = batch.location();
    const location = tag.sourceCodeLocation;
    for (let index = 0; index < count; index++) {
      const name = names[batch.word()];
      const namespace = namespaces[batch.word()];
      attrs.push({
        name: name.qualified,
        value: batch.string(),
        prefix: name.prefix,
        localName: name.local,
        namespaceURI: namespace,
      });
      if (location !== undefined && batch.word() !== 0) {
        (location.attrs ??= Object.create(null))[name.qualified] = batch.location();
      }
    }
    this.openNamespaces.push(namespaceURI);
    this.emitter.emit('startTag', tag);
  }

  private endTag(batch: BatchCursor): void {
    const { qualified: tagName, prefix, local: localName } = this.names[batch.word()];
    const namespaceURI = this.openNamespaces.pop() ?? null;
    this.emit('endTag', { tagName, prefix, localName, namespaceURI });
  }
}
