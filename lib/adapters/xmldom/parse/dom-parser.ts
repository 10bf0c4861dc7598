import { assign, isValidMimeType, MIME_TYPE } from '../conventions';
import type { Document } from '../dom/document';
import type { Locator } from '../errors';
import {
  DOMHandler,
  type DOMHandlerOptions,
  type ErrorHandlerFunction,
  type ErrorLevel,
} from './dom-handler';
import type { LegacyErrorHandler } from './legacy-errors';
import { parseCurrent, parseLegacy } from './parse-source';

export interface DOMParserOptions {
  /** Gets each warning and error. If it throws, the parse ends with a `ParseError`. */
  readonly onError?: ErrorHandlerFunction;
  /** The handler of xmldom 0.8. Without `onError`, it selects that version's rules. */
  readonly errorHandler?: LegacyErrorHandler;
  /** Whether nodes get a `lineNumber` and a `columnNumber`. With 0.8's rules, an object to update. */
  readonly locator?: boolean | Locator;
  /** Prefixes that are bound without a declaration. The empty one is the default namespace. */
  readonly xmlns?: Readonly<Record<string, string | null | undefined>>;
  /** Replaces the first pass over the source, which turns each line end into a line feed. */
  readonly normalizeLineEndings?: (source: string) => string;
  /** Copies `xmlns`. */
  readonly assign?: typeof assign;
  /** A class to build the document with. */
  readonly domHandler?: new (options: DOMHandlerOptions) => DOMHandler;
  /** An object to build the document with. Without `onError`, it selects the rules of xmldom 0.8. */
  readonly domBuilder?: DOMHandler;
}

// https://www.w3.org/TR/xml11/#sec-line-ends, and U+2029
export function normalizeLineEndings(source: string): string {
  return source.replace(/\r[\n\x85]?|[\x85\u2028\u2029]/g, '\n');
}

/** As `onError`, it ends the parse at the first error, and lets warnings pass. */
export function onErrorStopParsing(level?: ErrorLevel): void {
  if (level === 'error') throw 'onErrorStopParsing';
}

/** As `onError`, it ends the parse at the first warning or error. */
export function onWarningStopParsing(): never {
  throw 'onWarningStopParsing';
}

/**
 * A call follows xmldom 0.9, unless it can only have been written for 0.8: it has no MIME type that
 * 0.9 knows, or the parser has an option that 0.9 replaced. `onError` always means 0.9.
 * `forVersion` gives parsers that do not guess.
 */
export class DOMParser {
  onError: ErrorHandlerFunction | undefined;
  locator: boolean;
  xmlns: Record<string, string | null | undefined>;
  normalizeLineEndings: (source: string) => string;
  assign: typeof assign;
  domHandler: new (options: DOMHandlerOptions) => DOMHandler;
  /** As in xmldom 0.8, which reads them from here at each parse. */
  options: DOMParserOptions;

  constructor(options?: DOMParserOptions) {
    this.options = options || { locator: {} };
    this.onError = options?.onError ?? handlerWithContext(options?.errorHandler);
    this.locator = options?.locator === undefined || Boolean(options.locator);
    this.normalizeLineEndings = options?.normalizeLineEndings || normalizeLineEndings;
    this.assign = options?.assign || assign;
    this.domHandler = options?.domHandler || DOMHandler;
    this.xmlns = this.assign(Object.create(null), options?.xmlns);
  }

  parseFromString(source: string, mimeType?: string): Document {
    return isWrittenFor8(this, mimeType)
      ? parseLegacy(source, mimeType, this.options)
      : parseCurrent(source, mimeType ?? MIME_TYPE.XML_APPLICATION, this);
  }
}

/** Only xmldom 0.9 passes a third argument. Its users rely on a fatal error ending the parse. */
function handlerWithContext(handler: unknown): ErrorHandlerFunction | undefined {
  return typeof handler === 'function' && handler.length === 3
    ? (handler as ErrorHandlerFunction)
    : undefined;
}

/** The rows of "Which version's rules apply" in docs/migrating/xmldom.md. */
function isWrittenFor8({ onError, domHandler, options }: DOMParser, mimeType?: string): boolean {
  if (onError || domHandler !== DOMHandler) return false;
  return Boolean(options.errorHandler || options.domBuilder) || !isValidMimeType(mimeType);
}
