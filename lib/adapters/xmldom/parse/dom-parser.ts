import {
  assign,
  hasDefaultHTMLNamespace,
  isHTMLMimeType,
  isValidMimeType,
  MIME_TYPE,
  NAMESPACE,
} from '../conventions';
import type { Document } from '../dom/document';
import { LEGACY } from '../dom/slots';
import { HTML_ENTITIES, XML_ENTITIES } from '../entities';
import type { Locator } from '../errors';
import { CurrentReader } from './current-reader';
import {
  DOMHandler,
  type DOMHandlerOptions,
  type ErrorHandlerFunction,
  type ErrorLevel,
} from './dom-handler';
import { legacyReporter, type LegacyErrorHandler } from './legacy-errors';
import { LegacyReader } from './legacy-reader';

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

function normalizeLegacyLineEndings(source: string): string {
  return source.replace(/\r[\n\x85]?|[\x85\u2028]/g, '\n');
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
    this.onError = options?.onError;
    this.locator = options?.locator === undefined || Boolean(options.locator);
    this.normalizeLineEndings = options?.normalizeLineEndings || normalizeLineEndings;
    this.assign = options?.assign || assign;
    this.domHandler = options?.domHandler || DOMHandler;
    this.xmlns = this.assign(Object.create(null), options?.xmlns);
  }

  parseFromString(source: string, mimeType?: string): Document {
    const { errorHandler, domBuilder } = this.options;
    const isCurrent = this.onError || this.domHandler !== DOMHandler;
    if (!isCurrent && (errorHandler || domBuilder || !isValidMimeType(mimeType))) {
      return parseLegacy(source, mimeType, this.options);
    }
    const type = mimeType ?? MIME_TYPE.XML_APPLICATION;
    if (isValidMimeType(type)) return parseCurrent(source, type, this);
    throw new TypeError(`DOMParser.parseFromString: the provided mimeType "${type}" is not valid.`);
  }
}

function parseCurrent(source: string, mimeType: MIME_TYPE, parser: DOMParser): Document {
  const namespaces = parser.assign(Object.create(null) as DOMParser['xmlns'], parser.xmlns);
  const isHTMLLike = hasDefaultHTMLNamespace(mimeType);
  const implied = isHTMLLike
    ? NAMESPACE.HTML
    : mimeType === MIME_TYPE.XML_SVG_IMAGE && NAMESPACE.SVG;
  const defaultNamespace = (namespaces[''] = implied || namespaces[''] || null);
  namespaces.xml ||= NAMESPACE.XML;
  const handler = new parser.domHandler({ mimeType, defaultNamespace, onError: parser.onError });
  if (parser.locator) handler.setDocumentLocator({});
  if (typeof source !== 'string' && !isHTMLMimeType(mimeType))
    handler.fatalError('source is not a string');
  new CurrentReader(parser.normalizeLineEndings(String(source)), {
    handler,
    errors: handler,
    namespaces,
    entities: isHTMLLike ? HTML_ENTITIES : XML_ENTITIES,
    ownsHandler: parser.domHandler === DOMHandler,
  }).read();
  if (!handler.doc.documentElement) handler.fatalError('missing root element');
  return handler.doc;
}

/** As in xmldom 0.8, the result is `undefined` for a source that is empty or no string. */
function parseLegacy(
  source: string,
  mimeType: string | undefined,
  options: DOMParserOptions,
): Document {
  const { domBuilder, errorHandler, xmlns } = options;
  const handler = domBuilder ?? new DOMHandler();
  const isOurs = (handler as unknown) instanceof DOMHandler;
  if (isOurs) handler[LEGACY] = true;
  const locator = options.locator === true ? {} : options.locator || undefined;
  if (locator) handler.setDocumentLocator(locator);
  const errors =
    errorHandler || !isOurs ? legacyReporter(errorHandler || handler, locator) : handler;
  if (typeof source !== 'string' || source === '') {
    errors.error('invalid doc source');
    return handler.doc;
  }
  const isHTML = /\/x?html?$/.test(`${mimeType}`);
  new LegacyReader((options.normalizeLineEndings || normalizeLegacyLineEndings)(source), {
    handler,
    errors,
    namespaces: {
      ...xmlns,
      ...(isHTML && { '': NAMESPACE.HTML }),
      xml: xmlns?.xml || NAMESPACE.XML,
    },
    entities: isHTML ? HTML_ENTITIES : XML_ENTITIES,
    ownsHandler: !domBuilder,
  }).read();
  return handler.doc;
}
