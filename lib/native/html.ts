// The HTML parser of `src/html`.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative } from './errors';
import { packLimits, type Limits, type PackedLimits } from './limits';
import type { AddedFragment, Diagnostics } from './diagnostics';
import type { Store } from './store';

export interface ParserSettings extends Readonly<Limits> {
  readonly scripting: boolean;
}

export interface ParsedHTML {
  /** Its first node is the document. */
  buffer: ArrayBuffer;
  encoding: string;
  notes?: Diagnostics;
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
    diagnosticFlags: number,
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
    diagnosticFlags: number,
  ): AddedFragment;
  ChunkParser: new (
    hints: EncodingHints | undefined,
    scripting: boolean,
    limits: PackedLimits,
    diagnosticFlags: number,
  ) => ChunkParser;
}

const calls = native as unknown as HTMLCalls;

/** `encoding` is that of bytes, and `diagnosticFlags` has the `WANTS_` bits. */
export function parseWhole(
  input: string | Bytes,
  settings: ParserSettings,
  encoding?: string,
  diagnosticFlags = 0,
): Omit<ParsedHTML, 'encoding'> {
  try {
    const parsed = calls.parseDocument(
      input,
      encoding,
      settings.scripting,
      packLimits(settings),
      diagnosticFlags,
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
  diagnosticFlags: number,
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
      diagnosticFlags,
    );
  } catch (error) {
    throw fromNative(error, settings);
  }
}

export function createChunkParser(
  settings: ParserSettings,
  diagnosticFlags: number,
  hints?: EncodingHints,
): ChunkParser {
  return new calls.ChunkParser(hints, settings.scripting, packLimits(settings), diagnosticFlags);
}
