import { createXMLDocument } from '../dom/algorithms/construct';
import { checkInputSize } from '../dom/algorithms/create';
import { DEFAULT_SETTINGS, DocumentState } from '../dom/document-state';
import type { XMLDocument } from '../dom/xml-document';
import { describeProblem, ParseError, type ParseProblem } from '../native/errors';
import { isEncodingLabel, parseXMLToBuffer, type ParsedXML } from '../native/xml';
import { toDictionary, toDOMString } from '../webidl/conversions';
import { toInput, type Input } from './input';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';

export interface XMLParseOptions extends ParseOptions {
  /**
   * An HTTP Content-Type value. An XML type becomes the document's `contentType`, and for bytes its
   * charset overrides the XML declaration.
   */
  contentType?: string;
  /** The encoding of bytes. It overrides every other source but a byte-order mark. */
  encoding?: string;
}

const ERROR_NAMESPACE = 'http://www.mozilla.org/newlayout/xml/parsererror.xml';

function parse(
  input: string | Uint8Array<ArrayBuffer>,
  { settings, onError }: ResolvedOptions,
  label?: string,
): ParsedXML {
  checkInputSize(input, settings);
  // XML lets an entity be left out only if the application is told.
  const parsed = parseXMLToBuffer(input, settings, label, onError !== undefined);
  if (onError) for (const problem of parsed.problems) onError({ ...problem });
  return parsed;
}

function toDocument(parsed: ParsedXML, type: string, options: ResolvedOptions): XMLDocument {
  const state = new DocumentState(type, options.url, options.settings);
  state.encoding = parsed.encoding;
  state.xmlDeclaration = parsed.declaration;
  return createXMLDocument(state, parsed.buffer);
}

function parseErrorPage(problem: ParseProblem): ParsedXML {
  const text = describeProblem(problem).replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const page = `<parsererror xmlns="${ERROR_NAMESPACE}">${text}</parsererror>`;
  return parseXMLToBuffer(page, DEFAULT_SETTINGS);
}

/** For malformed markup, the document holds only a `parsererror` element. */
export function parseXMLOrErrorDocument(
  markup: string,
  type: string,
  options: ResolvedOptions,
): XMLDocument {
  const parsed = parse(markup, options);
  return toDocument(parsed.buffer ? parsed : parseErrorPage(parsed.problems[0]), type, options);
}

function xmlTypeOf(contentType: string): string {
  const type = contentType.split(';', 1)[0].trim().toLowerCase();
  return /^(?:text\/xml|[\w.+-]+\/[\w.+-]+\+xml)$/.test(type) ? type : 'application/xml';
}

function labelOf(encoding: string | undefined, contentType: string): string | undefined {
  if (encoding === undefined) return /;\s*charset="?([^";]*)/i.exec(contentType)?.[1];
  const label = toDOMString(encoding);
  if (isEncodingLabel(label)) return label;
  throw new TypeError(`The option encoding must name a supported encoding, but is '${label}'.`);
}

/** Parses a whole XML document. Throws a `ParseError` if it is not well-formed. */
export function parseXML(input: Input, options?: XMLParseOptions): XMLDocument {
  const resolved = resolveOptions(options);
  const { contentType = '', encoding } = toDictionary(options, 'The options');
  const header = toDOMString(contentType);
  const label = labelOf(encoding, header);
  const parsed = parse(toInput(input, 'parseXML'), resolved, label);
  if (!parsed.buffer) throw new ParseError(parsed.problems[0]);
  return toDocument(parsed, xmlTypeOf(header), resolved);
}
