import type { Element } from '../element';
import type { Node } from '../node';
import { sameObject } from '../rare-data';
import { findDescendant } from '../../native/walks';
import { ID, STORE } from '../slots';
import { wrapOrNull } from '../wrappers';
import { LiveList, type Filter } from './live-list';

/** A search stops at the first match, so it beats building a live list for this many calls. */
const SEARCHES_BEFORE_LISTING = 4;

/** The first descendant that a deep filter accepts. Asking in a loop does not search each time. */
export function firstMatch(root: Node, key: string, filter: Filter): Element | null {
  const memory = sameObject(root, key, () => ({
    searches: 0,
    list: new LiveList<Element>(root, filter),
  }));
  if (++memory.searches > SEARCHES_BEFORE_LISTING) return memory.list.item(0);
  const store = root[STORE];
  return wrapOrNull(
    store,
    findDescendant(store, root[ID], (id) => filter.accepts(store, id)),
  );
}
