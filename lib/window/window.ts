import { Document } from '../dom/document';
import type { Event } from '../dom/events/event';
import { EventTarget } from '../dom/events/event-target';
import type { GlobalEventHandlers, WindowEventHandlers } from '../dom/events/handlers';
import { reportException } from '../dom/events/report-exception';
import { CURRENT_EVENT, VIEW } from '../dom/events/slots';
import { Node } from '../dom/node';
import type { Selection } from '../dom/ranges/selection';
import { requireArguments } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import type { HostGlobals } from '../webidl/host-types';
import { defineInterface, include } from '../webidl/interface';
import type { Interfaces } from './interfaces';
import { createLocation, type Location } from './location';

/** Interfaces that the DOM uses and Node provides. */
export const FROM_NODE = [
  'AbortController',
  'AbortSignal',
  'DOMException',
  'URL',
  'URLSearchParams',
] as const;

/** @internal */
export const DOCUMENT: unique symbol = Symbol('document');
/** @internal */
export const SELECTION: unique symbol = Symbol('selection');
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

declare module '../dom/forward-types' {
  interface Forward {
    Window: Window;
  }
}
declare module '../dom/document' {
  interface Document extends Pick<DocumentView, 'defaultView' | 'location' | 'getSelection'> {}
}

include(Document, DocumentView);
