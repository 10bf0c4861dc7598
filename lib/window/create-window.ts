import { createBlankHTMLDocument } from '../dom/algorithms/construct';
import type { Document } from '../dom/document';
import { DEFAULT_SETTINGS } from '../dom/document-state';
import { VIEW } from '../dom/events/slots';
import { isDocument, isNode, notOfType } from '../dom/node-checks';
import { loadScope } from './load-scope';
import { Window } from './window';

export interface WindowOptions {
  /** The document's absolute URL. By default a new one has `about:blank`, and any other its own. */
  url?: string;
  /** In CSS pixels, for `innerWidth`, `screen` and media queries. 1024 by 768 by default. */
  viewport?: { width?: number; height?: number };
}

/** Makes an object whose prototype is Window's, such as a global object, a document's window. */
export function initializeWindow(
  window: Window,
  document: Document,
  options?: WindowOptions,
): Window {
  loadScope().setUpWindow(window, document, options);
  return window;
}

/** Made with no prototype, it is a hash table from the start, to which V8 adds properties faster. */
function createBareWindow(): Window {
  return Object.setPrototypeOf(Object.create(null), Window.prototype);
}

/**
 * The window of a document, or of a new blank one. A document has at most one, so a second call
 * returns the same, and takes no options.
 */
export function createWindow(document?: Document): Window;
/** With options. The form without them lets `documents.map(createWindow)` compile. */
export function createWindow(document?: Document, options?: WindowOptions): Window;
export function createWindow(
  document: Document = createBlankHTMLDocument(DEFAULT_SETTINGS),
  options: WindowOptions | undefined = undefined,
): Window {
  if (!isNode(document) || !isDocument(document)) throw notOfType('Document', 'createWindow');
  if (!document[VIEW]) return initializeWindow(createBareWindow(), document, options);
  if (options?.url !== undefined || options?.viewport !== undefined)
    throw new TypeError('The document already has a window, so createWindow takes no options.');
  return document[VIEW] as Window;
}
