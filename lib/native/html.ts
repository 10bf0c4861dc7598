// The HTML parser of `src/html`.

import { native } from './binding';
import type { ChunkParser, ParsedHtml as ParsedHTML } from './generated/binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromNative } from './errors';
import { packLimits, type Limits } from './limits';
import type { AddedFragment } from './diagnostics';
import type { Store } from './store';

export type { ChunkParser, ParsedHtml as ParsedHTML } from './generated/binding';

export interface ParserSettings extends Readonly<Limits> {
  readonly scripting: boolean;
}

/** `encoding` is that of bytes, and `diagnosticFlags` has the `DIAGNOSTIC_` bits. */
export function parseWhole(
  input: string | Bytes,
  settings: ParserSettings,
  encoding?: string,
  diagnosticFlags = 0,
): Omit<ParsedHTML, 'encoding'> {
  try {
    const parsed = native.parseDocument(
      input,
      encoding,
      settings.scripting,
      packLimits(settings),
      diagnosticFlags,
    );
    return 'encoding' in parsed ? parsed : { buffer: parsed };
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
    return native.parseFragment(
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

/** The parser's errors need `fromNative`. After one, it has ended. */
export function createChunkParser(
  settings: ParserSettings,
  diagnosticFlags: number,
  hints?: EncodingHints,
): ChunkParser {
  return new native.ChunkParser(hints, settings.scripting, packLimits(settings), diagnosticFlags);
}
