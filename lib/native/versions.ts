import type { StoreReader } from './store-reader';

/** Native calls keep their indexes for as long as these stay the same. */
export interface VersionedStore extends StoreReader {
  readonly treeVersion: number;
  readonly attributeVersion: number;
}

export type Versions = [serial: number, tree: number, attributes: number];

export function versionsOf(store: VersionedStore): Versions {
  return [store.serial, store.treeVersion, store.attributeVersion];
}
