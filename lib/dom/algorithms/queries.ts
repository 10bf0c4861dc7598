// The mode in which selectors match at a node, and the `getElementsBy*` collections.

import type { Element } from '../element';
import { createHTMLCollection, type HTMLCollection } from '../html-collection';
import { byClassNames, byNamespaceAndLocalName, byQualifiedName } from '../lists/filters';
import { LiveList, type Filter } from '../lists/live-list';
import type { Node } from '../node';
import { rareData } from '../rare-data';
import { ID, STORE } from '../slots';

/**
 * How many collections a root keeps. As in browsers, calling `getElementsByTagName('a')` again
 * returns the same object, so a call in a loop's condition does not search again.
 */
const CACHED_COLLECTIONS = 32;

export function selectorModeOf(node: Node): number {
  const store = node[STORE];
  return store.state.selectorMode(store.isInert(node[ID]));
}

function cachedCollection(root: Node, key: string, filter: () => Filter): HTMLCollection {
  const collections = (rareData(root).collections ??= new Map<string, HTMLCollection>());
  let collection = collections.get(key);
  if (collection === undefined) {
    if (collections.size === CACHED_COLLECTIONS)
      collections.delete(collections.keys().next().value!);
    collection = createHTMLCollection(new LiveList<Element>(root, filter()));
    collections.set(key, collection);
  }
  return collection;
}

// https://dom.spec.whatwg.org/#concept-getelementsbytagname
export function elementsByTagName(root: Node, name: string): HTMLCollection {
  return cachedCollection(root, `<${name}`, () => byQualifiedName(name));
}

// https://dom.spec.whatwg.org/#concept-getelementsbytagnamens
export function elementsByTagNameNS(
  root: Node,
  namespace: string | null,
  local: string,
): HTMLCollection {
  return cachedCollection(root, JSON.stringify([namespace, local]), () =>
    byNamespaceAndLocalName(namespace || null, local),
  );
}

// https://dom.spec.whatwg.org/#concept-getelementsbyclassname
export function elementsByClassName(root: Node, classNames: string): HTMLCollection {
  return cachedCollection(root, `.${classNames}`, () => byClassNames(classNames));
}
