import * as Known from '../../native/generated/names';
import { findByAttribute } from '../../native/queries';
import { isInclusiveAncestor, rootOf } from '../../native/walks';
import { positionInStore, PRECEDING } from '../algorithms/compare';
import type { Element } from '../element';
import type { Node } from '../node';
import type { NodeStore } from '../node-store';
import { rareData } from '../rare-data';
import { ID, STORE } from '../slots';
import { wrap, wrapOrNull } from '../wrappers';
import { watch, type Watcher } from './watchers';

/** Building the index costs about as much as this many searches of the tree. */
const SEARCHES_BEFORE_INDEXING = 8;

/** The nodes that have had one ID. Some may have since lost it or left the tree. */
interface Candidates {
  /** In reverse tree order. */
  ordered: number[];
  /** Those that got the ID or were inserted since, which may be in `ordered` at an old place. */
  added: Set<number> | null;
}

/** With more new candidates than this, a search of the tree is faster than ordering them. */
const MAX_COMPARED = 8;

/** Finds elements by ID below one root: by searching at first, and from an index once that pays. */
export class IdIndex implements Watcher {
  unreadChanges = 0;
  maxUnreadChanges = 0;
  private searches = 0;
  private store: NodeStore | null = null;
  private root = 0;
  private readonly byValue = new Map<string, Candidates>();

  find(store: NodeStore, root: number, value: string): number {
    if (store !== this.store || root !== this.root || !store.watchers.includes(this)) {
      if (++this.searches <= SEARCHES_BEFORE_INDEXING) {
        return findByAttribute(store, root, Known.ID, value, 1)[0] ?? 0;
      }
      this.build(store, root);
    }
    this.unreadChanges = 0;
    const candidates = this.byValue.get(value);
    if (candidates === undefined) return 0;
    const isCurrent = (id: number): boolean =>
      store.attribute(id, Known.ID) === value && isInclusiveAncestor(store, root, store.parent(id));
    const { ordered, added } = candidates;
    let currentCount = 0;
    for (const id of added ?? []) {
      if (!isCurrent(id)) added!.delete(id);
      else if (++currentCount > MAX_COMPARED)
        return findByAttribute(store, root, Known.ID, value, 1)[0];
    }
    const isInOrder = (id: number): boolean => !added?.has(id) && isCurrent(id);
    while (ordered.length > 0 && !isInOrder(ordered[ordered.length - 1])) ordered.pop();
    let first = ordered.at(-1) ?? 0;
    for (const id of added ?? []) {
      if (first === 0 || positionInStore(store, first, id) & PRECEDING) first = id;
    }
    return first;
  }

  private build(store: NodeStore, root: number): void {
    this.searches = 0;
    this.store = store;
    this.root = root;
    this.maxUnreadChanges = store.nodeCount;
    this.byValue.clear();
    for (const id of findByAttribute(store, root, Known.ID, null).reverse()) this.add(id, true);
    watch(store, this);
  }

  private add(id: number, isOrdered: boolean): void {
    const value = this.store!.attribute(id, Known.ID);
    if (value === null) return;
    const candidates = this.byValue.get(value);
    if (candidates === undefined) this.byValue.set(value, { ordered: [id], added: null });
    else if (isOrdered) candidates.ordered.push(id);
    else (candidates.added ??= new Set()).add(id);
  }

  inserted(id: number): void {
    const store = this.store!;
    if (!store.isElement(id)) return;
    this.add(id, false);
    if (store.firstChild(id) === 0) return;
    for (const descendant of findByAttribute(store, id, Known.ID, null))
      this.add(descendant, false);
  }

  removing(): void {
    // `find` checks each candidate.
  }

  attributeChanged(id: number, name: number): void {
    if (name === Known.ID) this.add(id, false);
  }
}

// https://dom.spec.whatwg.org/#dom-nonelementparentnode-getelementbyid
export function getElementById(root: Node, value: string): Element | null {
  if (value === '') return null;
  const store = root[STORE];
  return wrapOrNull(store, (rareData(root).idIndex ??= new IdIndex()).find(store, root[ID], value));
}

/** The first element with an ID in a node's tree, whose root counts too. */
export function findInTree(node: Node, id: string): Element | null {
  const store = node[STORE];
  const root = rootOf(store, node[ID]);
  if (id !== '' && store.isElement(root) && store.attribute(root, Known.ID) === id)
    return wrap<Element>(store, root);
  return getElementById(wrap(store, root), id);
}
