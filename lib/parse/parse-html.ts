import { changeOwner } from '../dom/algorithms/adopt';
import {
  checkInputSize,
  createElement,
  createHTMLElement,
  parseFragmentFor,
} from '../dom/algorithms/create';
import {
  MATHML_NAMESPACE,
  plainName,
  SVG_NAMESPACE,
  validateName,
} from '../dom/algorithms/validation';
import type { Document } from '../dom/document';
import type { DocumentFragment } from '../dom/document-fragment';
import { DocumentState } from '../dom/document-state';
import type { Element } from '../dom/element';
import { toElement } from '../dom/node-checks';
import { ID, STORE } from '../dom/slots';
import { createDocument } from '../dom/wrappers';
import { asciiLowercase } from '../native/names';
import { parseToBuffer } from '../native/store';
import { typeNameOf } from './input';
import { resolveOptions, type ParseOptions, type ResolvedOptions } from './options';

const FOREIGN_ROOTS = new Map([
  ['svg', SVG_NAMESPACE],
  ['math', MATHML_NAMESPACE],
]);

function requireString(input: unknown, caller: string): void {
  if (typeof input !== 'string') {
    throw new TypeError(`${caller} needs the markup as a string, but got ${typeNameOf(input)}.`);
  }
}

export function parseHTMLDocument(html: string, { url, settings }: ResolvedOptions): Document {
  checkInputSize(html, settings);
  const state = new DocumentState('text/html', url, settings);
  const document = createDocument(state, parseToBuffer(html, settings));
  state.quirks = document[STORE].wasParsedInQuirksMode(document[ID]);
  return document;
}

/** Parses a whole HTML document. */
export function parseHTML(input: string, options?: ParseOptions): Document {
  requireString(input, 'parseHTML');
  return parseHTMLDocument(input, resolveOptions(options));
}

/**
 * Parses markup as `innerHTML` would in a context: an element, which is left as it is, or the name
 * of one. The fragment belongs to the element's document, or else to a new one.
 */
export function parseFragment(
  input: string,
  context: string | Element = 'template',
  options?: ParseOptions,
): DocumentFragment {
  requireString(input, 'parseFragment');
  if (typeof context !== 'string') {
    const element = toElement(context, 'parseFragment');
    const { settings } = resolveOptions(options, element[STORE].state.settings);
    return parseFragmentFor(element, input, options === undefined ? undefined : settings);
  }
  const { url, settings } = resolveOptions(options);
  validateName(context, 'element name');
  const document = createDocument(new DocumentState('text/html', url, settings));
  const name = asciiLowercase(context);
  const namespace = FOREIGN_ROOTS.get(name);
  const element = namespace
    ? createElement(document, { ...plainName(name), namespace })
    : createHTMLElement(document, name);
  const fragment = parseFragmentFor(element, input, settings);
  // A template's fragment starts out in the inert document, which lacks the URL.
  changeOwner(fragment, document);
  return fragment;
}
