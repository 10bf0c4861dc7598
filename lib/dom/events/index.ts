import './generated/listener-overloads';

export {
  CustomEvent,
  ErrorEvent,
  HashChangeEvent,
  ProgressEvent,
  SubmitEvent,
  ToggleEvent,
} from './data-events';
export type {
  CustomEventInit,
  ErrorEventInit,
  HashChangeEventInit,
  ProgressEventInit,
  SubmitEventInit,
  ToggleEventInit,
} from './data-events';
export { Event, type EventInit } from './event';
export type {
  DocumentEventMap,
  ElementEventMap,
  GlobalEventHandlersEventMap,
  HTMLBodyElementEventMap,
  HTMLElementEventMap,
  HTMLFrameSetElementEventMap,
  MathMLElementEventMap,
  SVGElementEventMap,
  ShadowRootEventMap,
  WindowEventHandlersEventMap,
  WindowEventMap,
} from './event-map';
export {
  EventTarget,
  type AddEventListenerOptions,
  type EventListener,
  type EventListenerObject,
  type EventListenerOptions,
  type EventListenerOrEventListenerObject,
} from './event-target';
export type { GlobalEventHandlers, WindowEventHandlers } from './handlers';
export * from './rare-events';
export * from './ui-events';
