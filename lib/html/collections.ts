import type { Element } from '../dom/element';
import { createHTMLCollection, type HTMLCollectionOf } from '../dom/html-collection';
import { LiveList, type Filter } from '../dom/lists/live-list';
import type { Node } from '../dom/node';
import { sameObject } from '../dom/rare-data';

export function childrenNamed(...names: number[]): Filter {
  return {
    isDeep: false,
    readsAttributes: false,
    accepts: (store, id) => names.includes(store.htmlName(id)),
  };
}

/** HTML elements with one of some names and, if one is given, an attribute. */
export function descendantsNamed(names: number[], attribute?: number): Filter {
  return {
    isDeep: true,
    readsAttributes: attribute !== undefined,
    accepts: (store, id) =>
      names.includes(store.htmlName(id)) &&
      (attribute === undefined || store.findAttribute(id, attribute) >= 0),
  };
}

/** The live collection that a member gives each time. */
export function sameCollection<T extends Element>(
  root: Node,
  member: string,
  filter: () => Filter,
): HTMLCollectionOf<T> {
  return sameObject(root, member, () => createHTMLCollection(new LiveList<T>(root, filter())));
}
