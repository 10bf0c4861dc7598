// Sets up a handler and a reader from a parser's options, for each version of xmldom.

import {
  hasDefaultHTMLNamespace,
  isHTMLMimeType,
  isValidMimeType,
  MIME_TYPE,
  NAMESPACE,
} from '../conventions';
import type { Document } from '../dom/document';
import { LEGACY } from '../dom/slots';
import { HTML_ENTITIES, XML_ENTITIES } from '../entities';
import { CurrentReader } from './current-reader';
import { DOMHandler } from './dom-handler';
import type { DOMParser, DOMParserOptions } from './dom-parser';
import { legacyReporter } from './legacy-errors';
import { LegacyReader } from './legacy-reader';

function normalizeLegacyLineEndings(source: string): string {
  return source.replace(/\r[\n\x85]?|[\x85\u2028]/g, '\n');
}

export function parseCurrent(
  source: string,
  mimeType: string | undefined,
  parser: DOMParser,
): Document {
  if (!isValidMimeType(mimeType)) {
    throw new TypeError(
      `DOMParser.parseFromString: the provided mimeType "${mimeType}" is not valid.`,
    );
  }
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

/** `application/xhtml+xml` is not among them. */
const LEGACY_HTML_SUBTYPES = ['/html', '/htm', '/xhtml', '/xhtm'];

/** As in xmldom 0.8, the result is `undefined` for a source that is empty or no string. */
export function parseLegacy(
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
  const isHTML = LEGACY_HTML_SUBTYPES.some((subtype) => `${mimeType}`.endsWith(subtype));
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
