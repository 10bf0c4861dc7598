// The event types that have an `on…` property, and the interface of each.

import type { Forward } from '../forward-types';
import type {
  ErrorEvent,
  HashChangeEvent,
  ProgressEvent,
  SubmitEvent,
  ToggleEvent,
} from './data-events';
import type { Event } from './event';
import type {
  BeforeUnloadEvent,
  DeviceMotionEvent,
  DeviceOrientationEvent,
  DragEvent,
  MessageEvent,
  StorageEvent,
} from './rare-events';
import type {
  CompositionEvent,
  FocusEvent,
  InputEvent,
  KeyboardEvent,
  MouseEvent,
  PointerEvent,
  UIEvent,
  WheelEvent,
} from './ui-events';

export const GLOBAL_EVENT_TYPES =
  'abort animationcancel animationend animationiteration animationstart auxclick beforeinput beforematch beforetoggle blur cancel canplay canplaythrough change click close command contextlost contextmenu contextrestored copy cuechange cut dblclick drag dragend dragenter dragleave dragover dragstart drop durationchange emptied ended error focus formdata gotpointercapture input invalid keydown keypress keyup load loadeddata loadedmetadata loadstart lostpointercapture mousedown mouseenter mouseleave mousemove mouseout mouseover mouseup paste pause play playing pointercancel pointerdown pointerenter pointerleave pointermove pointerout pointerover pointerup progress ratechange reset resize scroll scrollend securitypolicyviolation seeked seeking select selectionchange selectstart slotchange stalled submit suspend timeupdate toggle transitioncancel transitionend transitionrun transitionstart volumechange waiting wheel';

export const WINDOW_EVENT_TYPES =
  'afterprint beforeprint beforeunload hashchange languagechange message messageerror offline online pagehide pageshow popstate rejectionhandled storage unhandledrejection unload';

type Words<Text extends string, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | Word>
  : Found | Text;

type InterfaceOf<Type> = Type extends
  | 'click'
  | 'auxclick'
  | 'contextmenu'
  | `${string}pointer${string}`
  ? PointerEvent
  : Type extends 'dblclick' | `mouse${string}`
    ? MouseEvent
    : Type extends 'drop' | `drag${string}`
      ? DragEvent
      : Type extends `key${string}`
        ? KeyboardEvent
        : Type extends `animation${string}`
          ? Forward['AnimationEvent']
          : Type extends `transition${string}`
            ? Forward['TransitionEvent']
            : Type extends 'copy' | 'cut' | 'paste'
              ? Forward['ClipboardEvent']
              : Event;

interface SpecialEvents {
  abort: UIEvent;
  beforeinput: InputEvent;
  beforetoggle: ToggleEvent;
  blur: FocusEvent;
  error: ErrorEvent;
  focus: FocusEvent;
  formdata: Forward['FormDataEvent'];
  input: InputEvent;
  progress: ProgressEvent;
  resize: UIEvent;
  submit: SubmitEvent;
  toggle: ToggleEvent;
  wheel: WheelEvent;
}

interface SpecialWindowEvents {
  beforeunload: BeforeUnloadEvent;
  hashchange: HashChangeEvent;
  message: MessageEvent;
  messageerror: MessageEvent;
  pagehide: Forward['PageTransitionEvent'];
  pageshow: Forward['PageTransitionEvent'];
  popstate: Forward['PopStateEvent'];
  rejectionhandled: Forward['PromiseRejectionEvent'];
  storage: StorageEvent;
  unhandledrejection: Forward['PromiseRejectionEvent'];
}

export type HandledEvents = {
  [Type in Words<typeof GLOBAL_EVENT_TYPES>]: Type extends keyof SpecialEvents
    ? SpecialEvents[Type]
    : InterfaceOf<Type>;
};

export type HandledWindowEvents = {
  [Type in Words<typeof WINDOW_EVENT_TYPES>]: Type extends keyof SpecialWindowEvents
    ? SpecialWindowEvents[Type]
    : Event;
};

// These are interfaces so that a program can add its own events to them.

export interface GlobalEventHandlersEventMap extends HandledEvents {
  compositionend: CompositionEvent;
  compositionstart: CompositionEvent;
  compositionupdate: CompositionEvent;
  focusin: FocusEvent;
  focusout: FocusEvent;
  touchcancel: Forward['TouchEvent'];
  touchend: Forward['TouchEvent'];
  touchmove: Forward['TouchEvent'];
  touchstart: Forward['TouchEvent'];
}
export interface WindowEventHandlersEventMap extends HandledWindowEvents {}
export interface ElementEventMap {
  fullscreenchange: Event;
  fullscreenerror: Event;
}
export interface HTMLElementEventMap extends ElementEventMap, GlobalEventHandlersEventMap {}
export interface SVGElementEventMap extends ElementEventMap, GlobalEventHandlersEventMap {}
export interface MathMLElementEventMap extends ElementEventMap, GlobalEventHandlersEventMap {}
export interface HTMLBodyElementEventMap extends HTMLElementEventMap, WindowEventHandlersEventMap {}
export interface HTMLFrameSetElementEventMap
  extends HTMLElementEventMap, WindowEventHandlersEventMap {}
export interface DocumentEventMap extends GlobalEventHandlersEventMap {
  DOMContentLoaded: Event;
  readystatechange: Event;
  visibilitychange: Event;
}
export interface ShadowRootEventMap {
  slotchange: Event;
}
export interface WindowEventMap extends GlobalEventHandlersEventMap, WindowEventHandlersEventMap {
  DOMContentLoaded: Event;
  devicemotion: DeviceMotionEvent;
  deviceorientation: DeviceOrientationEvent;
}
