import { following, followingSubtree, isInclusiveAncestor, preceding } from '../../native/walks';
import type { Node } from '../node';
import type { NodeStore } from '../node-store';
import { ID, STORE } from '../slots';
import { wrap } from '../wrappers';
import { IdRing } from './id-ring';
import { unwatch, watch, type Watcher } from './watchers';

/** The nodes behind a NodeList or an HTMLCollection. */
export interface NodeSource<T extends Node = Node> {
  readonly length: number;
  item(index: number): T | null;
}

/** Which nodes below a root are in a list. The answer may depend only on the node itself. */
export interface Filter {
  /** Descendants, or only children. */
  readonly isDeep: boolean;
  readonly readsAttributes: boolean;
  accepts(store: NodeStore, id: number): boolean;
  /** The accepted descendants, if there is a quicker way than asking about each. */
  findAll?(store: NodeStore, root: number): number[];
}

/** A list over fewer nodes than this is rebuilt after each change. */
const WATCH_THRESHOLD = 64;
const NO_IDS: number[] = [];

export class LiveList<T extends Node = Node> implements NodeSource<T>, Watcher {
  unreadChanges = 0;
  maxUnreadChanges = 0;
  private readonly root: Node;
  private readonly filter: Filter;
  /** Where the root was when the list was built. */
  private store: NodeStore | null = null;
  private rootId = 0;
  private version = 0;
  private ids: number[] = NO_IDS;
  /** Takes the place of `ids` while the list watches its store. */
  private ring: IdRing | null = null;

  constructor(root: Node, filter: Filter) {
    this.root = root;
    this.filter = filter;
  }

  get length(): number {
    this.refresh();
    return this.ring === null ? this.ids.length : this.ring.length;
  }

  item(index: number): T | null {
    if (index >= this.length) return null;
    return wrap<T>(this.store!, this.ring === null ? this.ids[index] : this.ring.at(index));
  }

  private refresh(): void {
    const store = this.root[STORE];
    const rootId = this.root[ID];
    const version = store.treeVersion + (this.filter.readsAttributes ? store.attributeVersion : 0);
    this.unreadChanges = 0;
    if (store === this.store && rootId === this.rootId) {
      if (version === this.version) return;
      this.version = version;
      if (this.ring !== null && store.watchers.includes(this)) return;
    }
    const isReadBetweenEdits = this.store !== null;
    if (this.ring !== null) unwatch(this.store!, this);
    this.store = store;
    this.rootId = rootId;
    this.version = version;
    this.ids = this.findBelow(rootId);
    this.ring = null;
    if (isReadBetweenEdits && this.coversManyNodes()) {
      this.ring = new IdRing(this.ids);
      this.maxUnreadChanges = Math.max(
        WATCH_THRESHOLD,
        this.ids.length,
        this.filter.isDeep ? store.nodeCount >> 4 : 0,
      );
      this.ids = NO_IDS;
      watch(store, this);
    }
  }

  private next(id: number, root: number): number {
    return this.filter.isDeep ? following(this.store!, id, root) : this.store!.nextSibling(id);
  }

  private findBelow(root: number): number[] {
    const store = this.store!;
    if (store.firstChild(root) === 0) return NO_IDS;
    if (this.filter.findAll !== undefined) return this.filter.findAll(store, root);
    const ids: number[] = [];
    for (let id = store.firstChild(root); id !== 0; id = this.next(id, root)) {
      if (this.filter.accepts(store, id)) ids.push(id);
    }
    return ids;
  }

  private coversManyNodes(): boolean {
    let id = this.store!.firstChild(this.rootId);
    for (let seen = 0; id !== 0 && seen < WATCH_THRESHOLD; seen++) id = this.next(id, this.rootId);
    return id !== 0;
  }

  private coversChildrenOf(parent: number): boolean {
    return this.filter.isDeep
      ? isInclusiveAncestor(this.store!, this.rootId, parent)
      : parent === this.rootId;
  }

  inserted(id: number, parent: number): void {
    if (!this.coversChildrenOf(parent)) return;
    const isAccepted = this.filter.accepts(this.store!, id);
    const below = this.filter.isDeep ? this.findBelow(id) : NO_IDS;
    if (!isAccepted && below.length === 0) return;
    const store = this.store!;
    this.seekPlace(
      id,
      this.filter.isDeep ? followingSubtree(store, id, this.rootId) : store.nextSibling(id),
    );
    if (isAccepted) this.ring!.insert(id);
    for (const descendant of below) this.ring!.insert(descendant);
  }

  removing(id: number, parent: number): void {
    if (!this.coversChildrenOf(parent)) return;
    if (this.ring!.has(id)) this.ring!.remove(id);
    if (this.filter.isDeep) {
      for (const descendant of this.findBelow(id)) this.ring!.remove(descendant);
    }
  }

  attributeChanged(id: number): void {
    const store = this.store!;
    if (!this.filter.readsAttributes || !this.coversChildrenOf(store.parent(id))) return;
    const isAccepted = this.filter.accepts(store, id);
    if (isAccepted === this.ring!.has(id)) return;
    if (!isAccepted) return this.ring!.remove(id);
    this.seekPlace(id, this.next(id, this.rootId));
    this.ring!.insert(id);
  }

  /** Moves the ring's cursor to a node's place, by looking both ways for the nearest member. */
  private seekPlace(id: number, next: number): void {
    const store = this.store!;
    const ring = this.ring!;
    for (let behind = id, ahead = next; ; ahead = this.next(ahead, this.rootId)) {
      if (ahead === 0) return ring.seekEnd(true);
      if (ring.has(ahead)) return ring.seekBefore(ahead);
      behind = this.filter.isDeep
        ? preceding(store, behind, this.rootId)
        : store.previousSibling(behind);
      if (behind === 0) return ring.seekEnd(false);
      if (ring.has(behind)) return ring.seekAfter(behind);
      // A long search counts as changes too, or inserting many nodes could take quadratic time.
      this.unreadChanges += 1 / 8;
    }
  }
}
