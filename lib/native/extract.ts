// The extractor of `src/scrape/extract`. A schema and a result both cross as JSON text.

import { native } from './binding';
import type { Bytes, EncodingHints } from './encoding';
import { reasonOf, fromNative, ParseError, type ParseProblem } from './errors';
import type { ParserSettings } from './html';
import { packLimits, type Limits } from './limits';
import type { StoreReader } from './store-reader';
import { reportXMLProblems } from './xml';

/** What the extractor must know about a node's document. */
export interface PageContext {
  readonly mode: number;
  readonly settings: ParserSettings;
  readonly encoding: string;
  /** Without one, links stay as they are written. */
  readonly url: string | undefined;
  /** Whether a `<base>` in the node's tree has yet to be applied to `url`. */
  readonly seeksBase: boolean;
}

export interface MarkupOptions {
  readonly templates: boolean;
  readonly recover: boolean;
  /** Hears of each repair. */
  readonly onError: ((error: ParseProblem) => void) | undefined;
}

function fromSchema(error: unknown, limits: Limits): unknown {
  const message = reasonOf(error, 'InvalidSchema');
  return message === undefined ? fromNative(error, limits) : new TypeError(message);
}

/** Throws a `TypeError` that names the field and the cause. */
export function checkSchemaJSON(json: string, limits: Limits): void {
  try {
    native.checkSchema(json, packLimits(limits));
  } catch (error) {
    throw fromSchema(error, limits);
  }
}

export function extractFromMarkup(
  input: string | Bytes,
  schema: string,
  settings: ParserSettings,
  hints: EncodingHints | undefined,
  url: string | undefined,
  { templates, recover, onError }: MarkupOptions,
): string {
  let result;
  try {
    result = native.extractFromMarkup(
      hints,
      url,
      input,
      schema,
      settings.scripting,
      templates,
      recover,
      onError !== undefined,
      packLimits(settings),
    );
  } catch (error) {
    throw fromSchema(error, settings);
  }
  if (typeof result === 'string') return result;
  if (!('json' in result)) throw new ParseError(result);
  if (onError) reportXMLProblems({ problems: [], repairs: result.repairs }, onError);
  return result.json;
}

export function extractFromNode(
  store: StoreReader,
  id: number,
  schema: string,
  { mode, settings, encoding, url, seeksBase }: PageContext,
  templates: boolean,
): string {
  try {
    return native.extractFromNode(
      store.buffer,
      id,
      schema,
      mode,
      settings.scripting,
      encoding,
      url,
      seeksBase,
      templates,
      packLimits(settings),
    );
  } catch (error) {
    throw fromSchema(error, settings);
  }
}
