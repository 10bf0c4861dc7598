// The keys of the internal state of events and their targets.

/** An event's state. */
export const EVENT: unique symbol = Symbol('event');
/** A target's listeners by type. Absent until it gets one, since wrappers run no constructor. */
export const LISTENERS: unique symbol = Symbol('listeners');
/** On a document, its window if it has one. On a window, itself. */
export const VIEW: unique symbol = Symbol('view');
/** On a window, the event whose listener is running. */
export const CURRENT_EVENT: unique symbol = Symbol('current event');
/** On the prototype of every event target. */
export const IS_TARGET: unique symbol = Symbol('is target');
/** On a document that has a window, its browsing context. */
export const CONTEXT: unique symbol = Symbol('browsing context');
