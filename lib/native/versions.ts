import type { StoreReader } from './store-reader';

/** Rust caches indexes of a store, and rebuilds them when one of these counters has changed. */
export interface VersionedStore extends StoreReader {
  readonly treeVersion: number;
  readonly attributeVersion: number;
}

export type Versions = [serial: number, tree: number, attributes: number];

export function versionsOf(store: VersionedStore): Versions {
  return [store.serial, store.treeVersion, store.attributeVersion];
}
