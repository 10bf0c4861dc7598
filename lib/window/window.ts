import { bindConstructor, createBlankHTMLDocument } from '../dom/algorithms/construct';
import { Document } from '../dom/document';
import { DEFAULT_SETTINGS } from '../dom/document-state';
import { Node } from '../dom/node';
import { isDocument, isNode, notOfType } from '../dom/node-checks';
import { STORE } from '../dom/slots';
import type { Event } from '../events/event';
import { GLOBAL_EVENT_TYPES, WINDOW_EVENT_TYPES } from '../events/event-map';
import { EventTarget } from '../events/event-target';
import {
  defineHandlers,
  type WindowEventHandlers,
  type GlobalEventHandlers,
} from '../events/handlers';
import { reportException } from '../events/report-exception';
import { CURRENT_EVENT, VIEW } from '../events/slots';
import { DOMParser } from '../parse/dom-parser';
import type { ParseOptions } from '../parse/options';
import { createSelection, type Selection } from '../ranges/selection';
import { requireArguments, toDictionary } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import type { HostGlobals } from '../webidl/host-types';
import { defineInterface, include } from '../webidl/interface';
import { expose, standardInterfaces, type Interfaces } from './interfaces';
import { createLocation, type Location } from './location';

/** The constructors whose objects belong to the document of the window that they came from. */
const BOUND = /^(Audio|Comment|DocumentFragment|Image|Option|ProcessingInstruction|Range|Text)$/;

/** Interfaces that the DOM uses and Node provides. */
const FROM_NODE = [
  'AbortController',
  'AbortSignal',
  'DOMException',
  'URL',
  'URLSearchParams',
] as const;

const DOCUMENT: unique symbol = Symbol('document');
const SELECTION: unique symbol = Symbol('selection');
const LOCATION: unique symbol = Symbol('location');

export interface Window
  extends
    Interfaces,
    HostGlobals<(typeof FROM_NODE)[number]>,
    GlobalEventHandlers,
    WindowEventHandlers {}

export class Window extends EventTarget {
  /** @internal */
  declare [DOCUMENT]: Document;
  /** @internal */
  declare [LOCATION]?: Location;
  /** @internal */
  declare [SELECTION]: Selection;
  /** @internal */
  declare [CURRENT_EVENT]?: Event;
  declare getSelection: () => Selection | null;
  declare readonly event: Event | undefined;

  constructor() {
    super();
    illegalConstructor();
  }

  get window(): Window {
    return this;
  }

  get self(): Window {
    return this;
  }

  get top(): Window | null {
    return this;
  }

  get parent(): Window {
    return this;
  }

  get document(): Document {
    return this[DOCUMENT];
  }

  get location(): Location {
    return locationOf(this);
  }

  reportError(e: unknown): void {
    requireArguments(arguments.length, 1, 'reportError');
    reportException(e, this);
  }
}

defineInterface(Window);

function locationOf(window: Window): Location {
  return (window[LOCATION] ??= createLocation(window[DOCUMENT]));
}

export abstract class DocumentView extends Node {
  get defaultView(): Window | null {
    return (this[VIEW] as Window | undefined) ?? null;
  }

  /** As in lib.dom.d.ts, the type leaves out the `null` of a document with no window. */
  get location(): Location {
    return (this[VIEW] ? locationOf(this[VIEW] as Window) : null)!;
  }

  getSelection(): Selection | null {
    return (this[VIEW] as Window | undefined)?.[SELECTION] ?? null;
  }
}

declare module '../dom/document' {
  interface Document extends Pick<DocumentView, 'defaultView' | 'location' | 'getSelection'> {}
}

include(Document, DocumentView);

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
