// The HTML parser of `src/html`.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromWrite } from './errors';
import type { Store } from './store';

export interface ParserSettings {
  readonly scripting: boolean;
  readonly maxDepth: number;
}

export interface ParsedHTML {
  /** Its first node is the document. */
  buffer: ArrayBuffer;
  encoding: string;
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
  ): ArrayBuffer;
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
  ): number;
  ChunkParser: new (
    hints: EncodingHints | undefined,
    scripting: boolean,
    maxDepth: number,
  ) => ChunkParser;
}

const calls = native as unknown as HTMLCalls;

/** A buffer whose first node is the parsed document. `encoding` is that of bytes. */
export function parseToBuffer(
  input: string | Bytes,
  settings: ParserSettings,
  encoding?: string,
): ArrayBuffer {
  try {
    return calls.parseDocument(input, encoding, settings.scripting, settings.maxDepth);
  } catch (error) {
    throw fromWrite(error, settings);
  }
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
): number {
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
    );
  } catch (error) {
    throw fromWrite(error, settings);
  }
}

export function createChunkParser(settings: ParserSettings, hints?: EncodingHints): ChunkParser {
  return new calls.ChunkParser(hints, settings.scripting, settings.maxDepth);
}
