import type { LocationTable } from '../native/locations';
import { Store } from '../native/store';
import type { DocumentState } from './document-state';
import type { Watcher } from './lists/watchers';
import type { Node } from './node';

/** No store is worth collecting below this size. */
const COLLECTION_FLOOR = 1 << 20;
/** A store is collected once it has grown this many times, which keeps the cost amortized. */
const COLLECTION_GROWTH = 3;

const NO_WATCHERS: readonly Watcher[] = [];

/** A store with the wrappers of its nodes. A document's nodes may be spread over several. */
export class NodeStore extends Store {
  declare readonly state: DocumentState;
  /** By node id. A wrapper is made on first touch and kept, so that `===` holds. */
  declare readonly wrappers: (Node | undefined)[];
  /** Counters for caches: the first rises when any children change, the second for attributes. */
  declare treeVersion: number;
  declare attributeVersion: number;
  declare watchers: readonly Watcher[];
  /** Source locations. `null` unless a node here was parsed with the option `locations`. */
  declare locations: LocationTable | null;
  /** Nodes below this id came with the store, and were not added to it. */
  declare readonly originalNodeCount: number;
  /** The size in bytes past which the store may be mostly garbage. */
  declare private collectionSize: number;
  declare isDueForCollection: boolean;

  constructor(buffer: ArrayBuffer, state: DocumentState) {
    super(buffer);
    this.state = state;
    // oxlint-disable-next-line no-new-array -- sized up front, so that sparse writes stay fast
    this.wrappers = new Array<Node | undefined>(this.nodeCapacity);
    this.treeVersion = 0;
    this.attributeVersion = 0;
    this.watchers = NO_WATCHERS;
    this.locations = null;
    this.originalNodeCount = this.nodeCount;
    this.collectionSize = Math.max(COLLECTION_FLOOR, COLLECTION_GROWTH * buffer.byteLength);
    this.isDueForCollection = false;
  }

  override replaceBuffer(buffer: ArrayBuffer): void {
    super.replaceBuffer(buffer);
    this.wrappers.length = this.nodeCapacity;
    this.isDueForCollection = buffer.byteLength > this.collectionSize;
  }

  /** Puts off the next collection, after growth by bytes that are known not to be garbage. */
  allowForLiveBytes(bytes: number): void {
    this.collectionSize += COLLECTION_GROWTH * bytes;
    this.isDueForCollection &&= this.buffer.byteLength > this.collectionSize;
  }
}
