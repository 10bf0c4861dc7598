// The keys of a node's internal state. Symbols keep it out of `Object.keys` and JSON.

/** The store that holds the node now. */
export const STORE: unique symbol = Symbol('store');
/** The node's id in that store. Both change when the node moves, or garbage is collected. */
export const ID: unique symbol = Symbol('id');
/** What few nodes need, such as their `classList`. Absent until then. */
export const RARE: unique symbol = Symbol('rare');
/** The state of an Attr, which has no record in a store. */
export const ATTR: unique symbol = Symbol('attr');
