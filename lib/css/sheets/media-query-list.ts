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
import { LISTENERS } from '../../dom/events/slots';
import { canonicalMediaQueries, matchesMedia } from '../../native/sheets';
import { requireArguments } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { viewportOf, watchViewport } from '../viewport';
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
  declare readonly [STATE]: { readonly document: Document; readonly media: string };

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

// https://drafts.csswg.org/cssom-view/#evaluate-media-queries-and-report-changes
function reportChanges(list: MediaQueryList): void {
  let reported = list.matches;
  const report = (): void => {
    const { matches, media } = list;
    if (matches === reported) return;
    reported = matches;
    fireEvent(list, 'change', { matches, media }, MediaQueryListEvent);
  };
  // Not at once, so that setting a width and then a height is one change.
  watchViewport(list[STATE].document, () => void Promise.resolve().then(report));
}

// A list watches its viewport from its first listener on. So one that is only asked for `matches`,
// as on each render of a component, is not kept alive.
Object.defineProperty(MediaQueryList.prototype, LISTENERS, {
  set(this: MediaQueryList, value: unknown) {
    Object.defineProperty(this, LISTENERS, { value, writable: true });
    reportChanges(this);
  },
});

// https://drafts.csswg.org/cssom-view/#dom-window-matchmedia
export function matchMedia(document: Document, query: string): MediaQueryList {
  const media = canonicalMediaQueries(query).join(', ');
  return withState(Object.create(MediaQueryList.prototype) as MediaQueryList, { document, media });
}
