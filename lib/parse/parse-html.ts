import { changeOwner } from '../dom/algorithms/adopt';
import { createElement, createHTMLElement } from '../dom/algorithms/create';
import { parseFragmentFor } from '../dom/algorithms/fragment-parsing';
import { applyDiagnostics } from '../dom/algorithms/locations';
import {
  MATHML_NAMESPACE,
  plainName,
  SVG_NAMESPACE,
  validateName,
} from '../dom/algorithms/validation';
import type { Document } from '../dom/document';
import type { DocumentFragment } from '../dom/document-fragment';
import { checkInputSize, DocumentState } from '../dom/document-state';
import type { Element } from '../dom/element';
import { toElement } from '../dom/node-checks';
import { withReactions } from '../dom/reactions';
import { ID, STORE } from '../dom/slots';
import { createDocument } from '../dom/wrappers';
import { encodingCalls, type Bytes } from '../native/encoding';
import { parseWhole, type ParsedHTML } from '../native/html';
import { asciiLowercase } from '../native/names';
import { toInput, type Input } from './input';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';

const FOREIGN_ROOTS = new Map([
  ['svg', SVG_NAMESPACE],
  ['math', MATHML_NAMESPACE],
]);

function encodingOf(input: string | Bytes, { hints }: ResolvedOptions): string | undefined {
  return typeof input === 'string' ? undefined : encodingCalls.sniffEncoding(hints, input);
}

function stateFor(encoding: string | undefined, { url, settings }: ResolvedOptions): DocumentState {
  const state = new DocumentState('text/html', url, settings);
  if (encoding !== undefined) state.encoding = encoding;
  return state;
}

/** `encoding` is that of the bytes, if there were any. */
export function toHTMLDocument(
  { buffer, diagnostics }: Omit<ParsedHTML, 'encoding'>,
  encoding: string | undefined,
  options: ResolvedOptions,
): Document {
  const state = stateFor(encoding, options);
  const document = createDocument(state, buffer);
  state.quirks = document[STORE].wasParsedInQuirksMode(document[ID]);
  return applyDiagnostics(document, diagnostics, options);
}

export function parseHTMLDocument(input: string | Bytes, options: ResolvedOptions): Document {
  checkInputSize(input, options.settings);
  const encoding = encodingOf(input, options);
  const parsed = parseWhole(input, options.settings, encoding, options.diagnosticFlags);
  return toHTMLDocument(parsed, encoding, options);
}

/** Parses a whole HTML document. */
export function parseHTML(input: Input, options?: ParseOptions): Document {
  const resolved = resolveOptions(options);
  return parseHTMLDocument(toInput(input, 'parseHTML'), resolved);
}

/**
 * Parses markup as `innerHTML` would in a context: an element, which is left as it is, or the name
 * of one. The fragment belongs to the element's document, or else to a new one.
 */
export function parseFragment(
  input: Input,
  context: string | Element = 'template',
  options?: ParseOptions,
): DocumentFragment {
  const given = typeof context === 'string' ? undefined : toElement(context, 'parseFragment');
  const resolved = resolveOptions(options, given?.[STORE].state.settings);
  const markup = toInput(input, 'parseFragment');
  checkInputSize(markup, resolved.settings);
  // XML's encoding is never guessed: without a byte-order mark or a label, it is UTF-8.
  const isXML = given !== undefined && !given[STORE].state.isHTML;
  const encoding = encodingOf(isXML ? new Uint8Array(0) : markup, resolved);
  const { settings } = resolved;
  if (typeof context !== 'string') {
    const used = options === undefined ? undefined : settings;
    return withReactions(() => parseFragmentFor(context, markup, used, encoding, resolved));
  }
  validateName(context, 'element name');
  const document = createDocument(stateFor(encoding, resolved));
  const name = asciiLowercase(context);
  const namespace = FOREIGN_ROOTS.get(name);
  const element = namespace
    ? createElement(document, { ...plainName(name), namespace })
    : createHTMLElement(document, name);
  const fragment = parseFragmentFor(element, markup, settings, encoding, resolved);
  // A template's fragment starts out in the inert document, which lacks the URL.
  changeOwner(fragment, document);
  return fragment;
}
