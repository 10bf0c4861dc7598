import { bindConstructor, createBlankHTMLDocument } from '../dom/algorithms/construct';
import type { Document } from '../dom/document';
import { DEFAULT_SETTINGS } from '../dom/document-state';
import { GLOBAL_EVENT_TYPES, WINDOW_EVENT_TYPES } from '../dom/events/event-map';
import { defineHandlers } from '../dom/events/handlers';
import { CURRENT_EVENT, VIEW } from '../dom/events/slots';
import type { Node } from '../dom/node';
import { isDocument, isNode, notOfType } from '../dom/node-checks';
import { STORE } from '../dom/slots';
import { DOMParser } from '../parse/dom-parser';
import type { ParseOptions } from '../parse/options';
import { createSelection } from '../dom/ranges/selection';
import { toDictionary } from '../webidl/conversions';
import { expose, standardInterfaces } from './interfaces';
import { defineLazyMembers } from './lazy-members';
import { DOCUMENT, FROM_NODE, SELECTION, Window } from './window';

/** The constructors whose objects belong to the document of the window that they came from. */
const BOUND = /^(Audio|Comment|DocumentFragment|Image|Option|ProcessingInstruction|Range|Text)$/;

/** A DOMParser whose documents have the URL of a window's, unless an option gives another. */
function bindParser(document: Document): typeof DOMParser {
  return new Proxy(DOMParser, {
    construct(target, [options]: [ParseOptions?], newTarget) {
      const { url = document[STORE].state.url, ...others } = toDictionary(options, 'The options');
      return Reflect.construct(target, [{ ...others, url }], newTarget);
    },
  });
}

let hasHandlers = false;

/**
 * The window of a document, or of a new blank one, for libraries that want a window. A document has
 * at most one, so a second call returns the same.
 */
export function createWindow(
  document: Document = createBlankHTMLDocument(DEFAULT_SETTINGS),
): Window {
  if (!isNode(document) || !isDocument(document)) throw notOfType('Document', 'createWindow');
  if (document[VIEW]) return document[VIEW] as Window;
  // Most programs make no window, and should not wait for these at load.
  if (!hasHandlers) defineHandlers(`${GLOBAL_EVENT_TYPES} ${WINDOW_EVENT_TYPES}`, Window);
  hasHandlers = true;

  const window = Object.create(Window.prototype) as Window;
  window[DOCUMENT] = document;
  window[SELECTION] = createSelection(document);
  window[VIEW] = document[VIEW] = window;
  for (const [name, value] of standardInterfaces())
    expose(
      window,
      name,
      BOUND.test(name) ? bindConstructor(value as typeof Node, document) : value,
    );
  expose(window, 'DOMParser', bindParser(document));
  for (const name of FROM_NODE) expose(window, name, globalThis[name]);
  defineLazyMembers(window);
  // Pages call this with no receiver.
  window.getSelection = () => window[SELECTION];
  // Old code assigns to `window.event`, which must then become a plain property.
  Object.defineProperty(window, 'event', {
    get: () => window[CURRENT_EVENT],
    set(value: unknown) {
      expose(window, 'event', value);
    },
    enumerable: true,
    configurable: true,
  });
  return window;
}
