// Finds the `style` elements of HTML and SVG that have a sheet, and reads them.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import { childTextContent } from '../../dom/algorithms/child-text';
import { shadowIncludingRoot } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import { type Filter, LiveList } from '../../dom/lists/live-list';
import type { Node } from '../../dom/node';
import type { NodeStore } from '../../dom/node-store';
import { ID, STORE } from '../../dom/slots';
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

function isStyleElement(store: NodeStore, id: number): boolean {
  const hasSheets = store.isElement(id) && (store.isHTML(id) || store.ns(id) === NS_SVG);
  return hasSheets && store.nameOf(id).local === 'style';
}

const STYLE_ELEMENTS: Filter = {
  isDeep: true,
  readsAttributes: false,
  accepts: isStyleElement,
  findAll: (store, root) =>
    queryAll(store, root, 'style', store.state.selectorMode(false)).filter((id) =>
      isStyleElement(store, id),
    ),
};

/** A live list follows edits, so reading a style after each of many edits costs no search. */
const lists = new WeakMap<Node, LiveList<Element>>();
const searches = new WeakMap<Node, { serial: number; version: number; elements: Element[] }>();

/** In tree order. */
export function styleElementsOf(root: Node): Element[] {
  const { serial, treeVersion, attributeVersion } = root[STORE];
  const version = treeVersion + attributeVersion;
  const last = searches.get(root);
  if (last?.version === version && last.serial === serial) return last.elements;
  if (!lists.has(root)) lists.set(root, new LiveList(root, STYLE_ELEMENTS));
  const list = lists.get(root)!;
  const length = isInDocument(root) ? list.length : 0;
  const elements = Array.from({ length }, (_, at) => list.item(at)!).filter(hasCSSType);
  searches.set(root, { serial, version, elements });
  return elements;
}
