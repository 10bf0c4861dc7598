// The members that events add to documents and elements.

import { Document } from '../dom/document';
import { Element } from '../dom/element';
import { Node } from '../dom/node';
import { HTMLBodyElement, HTMLFrameSetElement } from './generated/interfaces';
import { HTMLElement } from './html-element';
import { MathMLElement } from './mathml-element';
import { SVGElement } from './svg-element';
import { asciiLowercase } from '../native/names';
import { soleString } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { include, type Interface } from '../webidl/interface';
import { click } from './click';
import { CustomEvent, HashChangeEvent } from '../dom/events/data-events';
import { createBlankEvent } from '../dom/events/define-event';
import { Event } from '../dom/events/event';
import { GLOBAL_EVENT_TYPES, WINDOW_EVENT_TYPES } from '../dom/events/event-map';
import {
  defineHandlers,
  defineWindowHandlers,
  type EventHandlers,
  type GlobalEventHandlers,
  type WindowEventHandlers,
} from '../dom/events/handlers';
import {
  BeforeUnloadEvent,
  DeviceMotionEvent,
  DeviceOrientationEvent,
  DragEvent,
  MessageEvent,
  StorageEvent,
  TextEvent,
} from '../dom/events/rare-events';
import { EVENT } from '../dom/events/slots';
import {
  CompositionEvent,
  FocusEvent,
  KeyboardEvent,
  MouseEvent,
  UIEvent,
} from '../dom/events/ui-events';

/** The names that `createEvent` takes, though in any case. */
export interface CreatableEvents {
  BeforeUnloadEvent: BeforeUnloadEvent;
  CompositionEvent: CompositionEvent;
  CustomEvent: CustomEvent;
  DeviceMotionEvent: DeviceMotionEvent;
  DeviceOrientationEvent: DeviceOrientationEvent;
  DragEvent: DragEvent;
  Event: Event;
  Events: Event;
  FocusEvent: FocusEvent;
  HashChangeEvent: HashChangeEvent;
  HTMLEvents: Event;
  KeyboardEvent: KeyboardEvent;
  MessageEvent: MessageEvent;
  MouseEvent: MouseEvent;
  MouseEvents: MouseEvent;
  StorageEvent: StorageEvent;
  SVGEvents: Event;
  TextEvent: TextEvent;
  UIEvent: UIEvent;
  UIEvents: UIEvent;
}

const CREATABLE: Record<Lowercase<keyof CreatableEvents>, Interface<Event>> = {
  beforeunloadevent: BeforeUnloadEvent,
  compositionevent: CompositionEvent,
  customevent: CustomEvent,
  devicemotionevent: DeviceMotionEvent,
  deviceorientationevent: DeviceOrientationEvent,
  dragevent: DragEvent,
  event: Event,
  events: Event,
  focusevent: FocusEvent,
  hashchangeevent: HashChangeEvent,
  htmlevents: Event,
  keyboardevent: KeyboardEvent,
  messageevent: MessageEvent,
  mouseevent: MouseEvent,
  mouseevents: MouseEvent,
  storageevent: StorageEvent,
  svgevents: Event,
  textevent: TextEvent,
  uievent: UIEvent,
  uievents: UIEvent,
};

export abstract class DocumentEvents extends Node {
  createEvent<K extends keyof CreatableEvents>(eventInterface: K): CreatableEvents[K];
  createEvent(eventInterface: string): Event;
  // https://dom.spec.whatwg.org/#dom-document-createevent
  createEvent(eventInterface: string): Event {
    const name = soleString(arguments.length, eventInterface, 'createEvent');
    const key = asciiLowercase(name) as keyof typeof CREATABLE;
    if (!Object.hasOwn(CREATABLE, key))
      throw domException('NotSupportedError', `'${name}' is not an event that can be created.`);
    const event = createBlankEvent(CREATABLE[key]);
    event[EVENT].isInitialized = false;
    return event;
  }
}

export abstract class Clickable extends Element {
  click(): void {
    click(this);
  }
}

declare module '../dom/document' {
  interface Document
    extends
      Pick<DocumentEvents, 'createEvent'>,
      GlobalEventHandlers,
      EventHandlers<Record<'readystatechange' | 'visibilitychange', Event>, Document> {}
}
declare module './html-element' {
  interface HTMLElement extends Pick<Clickable, 'click'>, GlobalEventHandlers {}
}
declare module './generated/interfaces' {
  interface HTMLBodyElement extends WindowEventHandlers {}
  interface HTMLFrameSetElement extends WindowEventHandlers {}
}
declare module './svg-element' {
  interface SVGElement extends GlobalEventHandlers {}
}
declare module './mathml-element' {
  interface MathMLElement extends GlobalEventHandlers {}
}

include(Document, DocumentEvents);
include(HTMLElement, Clickable);
defineHandlers(GLOBAL_EVENT_TYPES, Document, HTMLElement, SVGElement, MathMLElement);
defineHandlers('readystatechange visibilitychange', Document);
defineWindowHandlers(
  `blur error focus load resize scroll ${WINDOW_EVENT_TYPES}`,
  HTMLBodyElement,
  HTMLFrameSetElement,
);
