// The HTML parser of `src/html`.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromWrite } from './errors';
import type { AddedFragment, Notes } from './notes';
import type { Store } from './store';

export interface ParserSettings {
  readonly scripting: boolean;
  readonly maxDepth: number;
}

export interface ParsedHTML {
  /** Its first node is the document. */
  buffer: ArrayBuffer;
  encoding: string;
  notes?: Notes;
}

/** Its errors need `fromWrite`. After one, it has ended. */
export interface ChunkParser {
  write(chunk: string | Bytes): void;
  end(): ParsedHTML;
  discard(): void;
}

/** The calls of `src/bindings/html.rs`. */
interface HTMLCalls {
  parseDocument(
    input: string | Bytes,
    encoding: string | undefined,
    scripting: boolean,
    maxDepth: number,
    wanted: number,
  ): ArrayBuffer | ParsedHTML;
  parseFragment(
    store: ArrayBuffer,
    owner: Store,
    context: number,
    input: string | Bytes,
    encoding: string | undefined,
    quirks: boolean,
    scripting: boolean,
    maxDepth: number,
    inert: boolean,
    wanted: number,
  ): AddedFragment;
  ChunkParser: new (
    hints: EncodingHints | undefined,
    scripting: boolean,
    maxDepth: number,
    wanted: number,
  ) => ChunkParser;
}

const calls = native as unknown as HTMLCalls;

/** `encoding` is that of bytes, and `wanted` has the `WANTS_` bits. */
export function parseWhole(
  input: string | Bytes,
  settings: ParserSettings,
  encoding?: string,
  wanted = 0,
): Omit<ParsedHTML, 'encoding'> {
  try {
    const { scripting, maxDepth } = settings;
    const parsed = calls.parseDocument(input, encoding, scripting, maxDepth, wanted);
    return 'notes' in parsed ? parsed : { buffer: parsed as ArrayBuffer };
  } catch (error) {
    throw fromWrite(error, settings);
  }
}

/** A buffer whose first node is the parsed document. */
export function parseToBuffer(markup: string, settings: ParserSettings): ArrayBuffer {
  return parseWhole(markup, settings).buffer;
}

/** Adds a fragment parsed for a context element of the store. */
export function addHTMLFragment(
  store: Store,
  context: number,
  input: string | Bytes,
  encoding: string | undefined,
  quirks: boolean,
  settings: ParserSettings,
  inert: boolean,
  wanted: number,
): AddedFragment {
  const { scripting, maxDepth } = settings;
  try {
    return calls.parseFragment(
      store.buffer,
      store,
      context,
      input,
      encoding,
      quirks,
      scripting,
      maxDepth,
      inert,
      wanted,
    );
  } catch (error) {
    throw fromWrite(error, settings);
  }
}

export function createChunkParser(
  settings: ParserSettings,
  wanted: number,
  hints?: EncodingHints,
): ChunkParser {
  return new calls.ChunkParser(hints, settings.scripting, settings.maxDepth, wanted);
}
