// The keys of internal state. Symbols keep it out of `Object.keys` and JSON.

/** The argument without which a node's constructor throws. */
export const KEY: unique symbol = Symbol('key');
/** Whether a document, or an implementation, follows xmldom 0.8 where that differs from 0.9. */
export const LEGACY: unique symbol = Symbol('legacy');
/** A count of a document's changes to attributes, for the lists that depend on them. */
export const ATTRIBUTE_VERSION: unique symbol = Symbol('attributeVersion');

/** The native tree that has a parsed element's children, until they are made into objects. */
export const UNREAD_CHILDREN: unique symbol = Symbol('unreadChildren');
/** The same for its attributes. */
export const UNREAD_ATTRIBUTES: unique symbol = Symbol('unreadAttributes');
/** The element's id in that tree. */
export const ID: unique symbol = Symbol('id');

export const FIRST: unique symbol = Symbol('firstChild');
export const LAST: unique symbol = Symbol('lastChild');
/** A node's `childNodes`, once it was asked for. */
export const CHILD_NODES: unique symbol = Symbol('childNodes');
/** An element's `attributes`, once it was asked for. */
export const ATTRIBUTES: unique symbol = Symbol('attributes');
