// The extractor of `src/extract`. A schema and a result both cross as JSON text.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { fromWrite, ParseError, type ParseProblem } from './errors';
import type { ParserSettings } from './html';
import type { StoreReader } from './store-reader';
import type { XMLLimits } from './xml';

/** The calls of `src/bindings/extract.rs`. */
interface ExtractCalls {
  checkSchema(json: string): void;
  extractFromMarkup(
    hints: EncodingHints | undefined,
    url: string | undefined,
    input: string | Bytes,
    schema: string,
    scripting: boolean,
    maxDepth: number,
    maxExpansion: number,
  ): string | ParseProblem;
  extractFromNode(
    store: ArrayBuffer,
    node: number,
    schema: string,
    mode: number,
    scripting: boolean,
    encoding: string,
    url: string | undefined,
    seeksBase: boolean,
  ): string;
}

/** What the extractor must know about a node's document. */
export interface PageFacts {
  readonly mode: number;
  readonly scripting: boolean;
  readonly encoding: string;
  /** Without one, links stay as they are written. */
  readonly url: string | undefined;
  /** Whether a `<base>` in the node's tree has yet to be applied to `url`. */
  readonly seeksBase: boolean;
}

const calls = native as unknown as ExtractCalls;

function fromSchema(error: unknown): unknown {
  const message = /^schema:(.*)$/s.exec((error as Error).message)?.[1];
  return message === undefined ? error : new TypeError(message);
}

/** Throws a `TypeError` that names the field and the cause. */
export function checkSchemaJSON(json: string): void {
  try {
    calls.checkSchema(json);
  } catch (error) {
    throw fromSchema(error);
  }
}

export function extractFromMarkup(
  input: string | Bytes,
  schema: string,
  settings: ParserSettings & XMLLimits,
  hints: EncodingHints | undefined,
  url: string | undefined,
): string {
  const { scripting, maxDepth, maxEntityExpansion } = settings;
  let result;
  try {
    result = calls.extractFromMarkup(
      hints,
      url,
      input,
      schema,
      scripting,
      maxDepth,
      maxEntityExpansion,
    );
  } catch (error) {
    throw fromWrite(fromSchema(error), settings);
  }
  if (typeof result !== 'string') throw new ParseError(result);
  return result;
}

export function extractFromNode(
  store: StoreReader,
  id: number,
  schema: string,
  { mode, scripting, encoding, url, seeksBase }: PageFacts,
): string {
  try {
    return calls.extractFromNode(
      store.buffer,
      id,
      schema,
      mode,
      scripting,
      encoding,
      url,
      seeksBase,
    );
  } catch (error) {
    throw fromWrite(fromSchema(error));
  }
}
