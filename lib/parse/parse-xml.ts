import { createXMLDocument } from '../dom/algorithms/construct';
import { applyDiagnostics } from '../dom/algorithms/locations';
import { checkInputSize, DEFAULT_SETTINGS, DocumentState } from '../dom/document-state';
import type { XMLDocument } from '../dom/xml-document';
import type { Bytes } from '../native/encoding';
import { describeProblem, ParseError, type ParseProblem } from '../native/errors';
import { parseXMLToBuffer, reportXMLProblems, type ParsedXML } from '../native/xml';
import { toInput, type Input } from './input';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';

const ERROR_NAMESPACE = 'http://www.mozilla.org/newlayout/xml/parsererror.xml';

export interface XMLParseOptions extends ParseOptions {
  /** Repairs XML that is not well-formed, and gives each repair to `onError`. */
  recover?: boolean;
}

function parse(input: string | Bytes, options: ResolvedOptions, recover = false): ParsedXML {
  const { settings, hints, diagnosticFlags } = options;
  checkInputSize(input, settings);
  return reported(parseXMLToBuffer(input, settings, hints, diagnosticFlags, recover), options);
}

export function reported(parsed: ParsedXML, { onError }: ResolvedOptions): ParsedXML {
  if (onError) reportXMLProblems(parsed, onError);
  return parsed;
}

function toDocument(parsed: ParsedXML, type: string, options: ResolvedOptions): XMLDocument {
  const state = new DocumentState(type, options.url, options.settings);
  state.encoding = parsed.encoding;
  state.xmlDeclaration = parsed.declaration;
  return applyDiagnostics(createXMLDocument(state, parsed.buffer), parsed.diagnostics, options);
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

export function toDocumentOrThrow(parsed: ParsedXML, options: ResolvedOptions): XMLDocument {
  if (!parsed.buffer) throw new ParseError(parsed.problems[0]);
  return toDocument(parsed, xmlTypeOf(options.hints?.contentType ?? ''), options);
}

/** Parses a whole XML document. Throws a `ParseError` if it is malformed and not recovered. */
export function parseXML(input: Input, options?: XMLParseOptions): XMLDocument {
  const resolved = resolveOptions(options);
  const parsed = parse(toInput(input, 'parseXML'), resolved, Boolean(options?.recover));
  return toDocumentOrThrow(parsed, resolved);
}
