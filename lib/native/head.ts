// A node's head is one word that holds its kind, namespace, flags and name id. Code outside this
// folder may keep a head, but reads it only through these functions. V8 inlines each of them.

import * as L from './generated/layout';

/** An element's namespace as its head gives it. With `NS_OTHER`, its name holds the namespace. */
export { NS_HTML, NS_MATHML, NS_OTHER, NS_SVG } from './generated/layout';

export const NS_COUNT = 4;

/** `ns` is one of the `NS_` constants, and 0 for a node that is no element. */
export function makeHead(kind: number, ns: number, name: number, inert: boolean): number {
  return (kind | ns | (name << L.NAME_SHIFT) | (inert ? L.FLAG_INERT : 0)) >>> 0;
}

export function headKind(head: number): number {
  return head & L.KIND_MASK;
}

export function headNameId(head: number): number {
  return head >>> L.NAME_SHIFT;
}

export function isHTMLHead(head: number): boolean {
  return (head & L.NS_MASK) === L.NS_HTML;
}

/** The namespace as a number below `NS_COUNT`, to index a table with. */
export function headNamespaceIndex(head: number): number {
  return (head & L.NS_MASK) / (L.NS_MASK / (NS_COUNT - 1));
}
