// The HTML parser of `src/html`.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative } from './errors';
import { packLimits, type Limits, type PackedLimits } from './limits';
import type { AddedFragment, Notes } from './diagnostics';
import type { Store } from './store';

export interface ParserSettings extends Readonly<Limits> {
  readonly scripting: boolean;
}

export interface ParsedHTML {
  /** Its first node is the document. */
  buffer: ArrayBuffer;
  encoding: string;
  notes?: Notes;
}

/** Its errors need `fromNative`. After one, it has ended. */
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
    limits: PackedLimits,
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
    limits: PackedLimits,
    inert: boolean,
    wanted: number,
  ): AddedFragment;
  ChunkParser: new (
    hints: EncodingHints | undefined,
    scripting: boolean,
    limits: PackedLimits,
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
    const parsed = calls.parseDocument(
      input,
      encoding,
      settings.scripting,
      packLimits(settings),
      wanted,
    );
    return 'notes' in parsed ? parsed : { buffer: parsed as ArrayBuffer };
  } catch (error) {
    throw fromNative(error, settings);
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
  try {
    return calls.parseFragment(
      store.buffer,
      store,
      context,
      input,
      encoding,
      quirks,
      settings.scripting,
      packLimits(settings),
      inert,
      wanted,
    );
  } catch (error) {
    throw fromNative(error, settings);
  }
}

export function createChunkParser(
  settings: ParserSettings,
  wanted: number,
  hints?: EncodingHints,
): ChunkParser {
  return new calls.ChunkParser(hints, settings.scripting, packLimits(settings), wanted);
}
