import type { Document } from '../dom/document';
import type { Event } from '../dom/events/event';
import { EventTarget } from '../dom/events/event-target';
import type { GlobalEventHandlers, WindowEventHandlers } from '../dom/events/handlers';
import { CURRENT_EVENT } from '../dom/events/slots';
import type { Selection } from '../dom/ranges/selection';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import type { Interfaces } from './interfaces';
import type { Location } from './location';
import type { WindowMembers } from './members';

/** @internal */
export const DOCUMENT: unique symbol = Symbol('document');
/** @internal */
export const SELECTION: unique symbol = Symbol('selection');
/** @internal */
export const LOCATION: unique symbol = Symbol('location');

export interface Window
  extends Interfaces, WindowMembers, GlobalEventHandlers, WindowEventHandlers {}

/** As in browsers, a window's members are its own properties. scope/index.ts defines them. */
export class Window extends EventTarget {
  /** @internal */
  declare [DOCUMENT]: Document;
  /** @internal */
  declare [LOCATION]: () => Location;
  /** @internal */
  declare [SELECTION]: Selection;
  /** @internal */
  declare [CURRENT_EVENT]?: Event;

  constructor() {
    super();
    illegalConstructor();
  }
}

defineInterface(Window);

declare module '../dom/forward-types' {
  interface Forward {
    Window: Window;
  }
}
