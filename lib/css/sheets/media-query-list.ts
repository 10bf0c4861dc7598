import type { Document } from '../../dom/document';
import { boolean, defineEvent, type EventConstructor, string } from '../../dom/events/define-event';
import { fireEvent } from '../../dom/events/dispatch';
import { Event, type EventInit } from '../../dom/events/event';
import {
  type AddEventListenerOptions,
  type EventListenerOptions,
  type EventListenerOrEventListenerObject,
  EventTarget,
} from '../../dom/events/event-target';
import { defineHandlers } from '../../dom/events/handlers';
import { beforeListening } from '../../dom/events/listeners';
import { canonicalMediaQueries, matchesMedia } from '../../native/sheets';
import { requireArguments } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { viewportOf } from '../viewport';
import { type WatchedQuery, watchQuery } from './media-changes';
import { STATE, withState } from './state-slot';

export interface MediaQueryListEventInit extends EventInit {
  matches?: boolean;
  media?: string;
}

export interface MediaQueryListEvent extends Event {
  readonly matches: boolean;
  readonly media: string;
}

export const MediaQueryListEvent: EventConstructor<MediaQueryListEvent, MediaQueryListEventInit> =
  defineEvent('MediaQueryListEvent', Event, { matches: boolean, media: string });

export interface MediaQueryListEventMap {
  change: MediaQueryListEvent;
}

type ChangeListener = (this: MediaQueryList, ev: MediaQueryListEvent) => unknown;

export interface MediaQueryList {
  onchange: ChangeListener | null;
  addEventListener<K extends keyof MediaQueryListEventMap>(
    type: K,
    listener: (this: MediaQueryList, ev: MediaQueryListEventMap[K]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<K extends keyof MediaQueryListEventMap>(
    type: K,
    listener: (this: MediaQueryList, ev: MediaQueryListEventMap[K]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

// https://drafts.csswg.org/cssom-view/#the-mediaquerylist-interface
export class MediaQueryList extends EventTarget {
  /** @internal */
  declare readonly [STATE]: WatchedQuery & { readonly document: Document; readonly media: string };

  constructor() {
    super();
    illegalConstructor();
  }

  get media(): string {
    return this[STATE].media;
  }

  get matches(): boolean {
    const { width, height } = viewportOf(this[STATE].document);
    return matchesMedia(this[STATE].media, width, height);
  }

  addListener(callback: ChangeListener | null): void {
    requireArguments(arguments.length, 1, 'addListener');
    super.addEventListener('change', callback as EventListenerOrEventListenerObject | null);
  }

  removeListener(callback: ChangeListener | null): void {
    requireArguments(arguments.length, 1, 'removeListener');
    super.removeEventListener('change', callback as EventListenerOrEventListenerObject | null);
  }
}

defineInterface(MediaQueryList);
defineHandlers('change', MediaQueryList);

// Only a list that has a listener is kept by its document.
beforeListening.set('change', (target) => {
  if (target instanceof MediaQueryList) watchQuery(target[STATE].document, target[STATE]);
});

let lastSerial = 0;

// https://drafts.csswg.org/cssom-view/#dom-window-matchmedia
export function matchMedia(document: Document, query: string): MediaQueryList {
  const media = canonicalMediaQueries(query).join(', ');
  const list = Object.create(MediaQueryList.prototype) as MediaQueryList;
  const announce = (matches: boolean): void =>
    void fireEvent(list, 'change', { matches, media }, MediaQueryListEvent);
  return withState(list, { document, media, list, serial: ++lastSerial, announce });
}
