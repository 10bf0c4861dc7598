// Finds the `style` elements of HTML and SVG that have a sheet, and reads them.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import { childTextContent } from '../../dom/algorithms/child-text';
import { selectorModeOf } from '../../dom/algorithms/queries';
import { shadowIncludingRoot } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import * as Kind from '../../native/generated/kinds';
import { NS_SVG } from '../../native/head';
import { queryAll } from '../../native/queries';
import { rootOf } from '../../native/walks';

/** Empty if the element lacks it. */
export function styleAttribute(element: Element, name: string): string {
  return getAttributeValue(element, name) ?? '';
}

export function styleText(element: Element): string {
  return childTextContent(element[STORE], element[ID]);
}

/** A title counts only outside shadow trees. */
export function titleOf(element: Element): string | null {
  const title = styleAttribute(element, 'title');
  const store = element[STORE];
  return title !== '' && store.kind(rootOf(store, element[ID])) === Kind.DOCUMENT ? title : null;
}

export function isInDocument(node: Node): boolean {
  const store = node[STORE];
  return store.kind(shadowIncludingRoot(store, node[ID])) === Kind.DOCUMENT;
}

export function hasCSSType(element: Element): boolean {
  return /^(?:text\/css)?$/i.test(styleAttribute(element, 'type'));
}

interface Search {
  readonly storeSerial: number;
  readonly version: number;
  readonly elements: Element[];
}

const searches = new WeakMap<Node, Search>();

/** In tree order. The search is repeated only after an edit. */
export function styleElementsOf(root: Node): Element[] {
  const store = root[STORE];
  const version = store.treeVersion + store.attributeVersion;
  const last = searches.get(root);
  if (last?.version === version && last.storeSerial === store.serial) return last.elements;
  const ids = isInDocument(root) ? queryAll(store, root[ID], 'style', selectorModeOf(root)) : [];
  const elements = ids
    .filter((id) => store.isHTML(id) || store.ns(id) === NS_SVG)
    .map((id) => wrap<Element>(store, id))
    .filter(hasCSSType);
  searches.set(root, { storeSerial: store.serial, version, elements });
  return elements;
}
