// What `extractMany`, the command line and the queue's workers have in common.

import type { Limits } from '../index';

/** A document, or an archive, that is already in memory. Bytes may be in gzip or zstd. */
export interface MemoryInput {
  /** The name that its records carry. */
  source: string;
  content: string | Uint8Array | ArrayBuffer;
  /** What `href` and `src` resolve against. */
  url?: string;
  /** An HTTP Content-Type value. */
  contentType?: string | null;
}

/** A string is a file, a folder or a glob. A URL is a `file:` URL. */
export type BatchInput = string | URL | MemoryInput;

export type BatchInputs = BatchInput | Iterable<BatchInput> | AsyncIterable<BatchInput>;

export interface BatchLimits extends Omit<Limits, 'maxTokenSize'> {
  /** The bytes that one compressed document may expand to. 134,217,728 by default. */
  maxDecompressedSize: number;
}

export interface BatchOptions {
  /** A selector. Each match gives a record, and the schema is read within it. */
  each?: string;
  /** How many threads work. One for each core by default. */
  jobs?: number;
  /** `'I/N'`, from 1: takes the files whose names hash to part I of N. */
  shard?: string;
  /** Without it, each document's content type, extension or content decides. */
  syntax?: 'html' | 'xml';
  /** The URL of the documents that have none of their own. */
  url?: string;
  /** Overrides every other source of the encoding of bytes but a byte-order mark. */
  encoding?: string;
  /** Parses `<noscript>` as text, as a browser that runs scripts does. */
  scripting?: boolean;
  /** Gives an `ERR_NOT_A_PAGE` record for each image, redirect and the like in an archive. */
  reportSkipped?: boolean;
  /** Gives the data of ill-formed XML and of partial pages, with `warnings`, instead of errors. */
  recover?: boolean;
  /** Searches inside templates and declarative shadow roots too. */
  templates?: boolean;
  /** `Infinity` lifts one. */
  limits?: Partial<BatchLimits>;
}

/** With what only the command line asks for. */
export interface EngineOptions extends BatchOptions {
  /** Keeps what a browser would drop from HTML that is no whole page, such as a lone `<tr>`. */
  readsFragments?: boolean;
}

export interface InputError {
  code: string;
  message: string;
}
