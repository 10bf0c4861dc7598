// What `src/bindings/input.rs` takes and tells.

import { native } from './binding';

/** Bytes that no other thread can change while they are read. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** The options of these names. Each may be empty. */
export interface EncodingHints {
  readonly encoding: string;
  readonly contentType: string;
  readonly url: string;
}

interface EncodingCalls {
  isEncodingLabel(label: string): boolean;
  /** Percent-encodes the query of a special URL. */
  encodeQuery(encoding: string, query: string): string;
  /** The name of an HTML page's encoding. */
  sniffEncoding(hints: EncodingHints | undefined, page: Bytes): string;
}

export const encodingCalls: EncodingCalls = native as unknown as EncodingCalls;
