// Tables that are worked out from a whole tree or select, and kept until it changes.

import type { Node } from '../../dom/node';
import { STORE } from '../../dom/slots';

/**
 * Version counters for `cached`, shared by all documents. `naming` rises when an `id`, `name`,
 * `type`, `form` or `for` attribute changes, and `selection` when checkedness or selectedness does.
 */
export const changes = { naming: 0, selection: 0 };

const caches = new WeakMap<Node, Map<string, { stamp: number[]; value: unknown }>>();

/** Computes again only when a node's store has other children, or `version` differs. */
export function cached<T>(node: Node, key: string, version: number, compute: () => T): T {
  const { serial, treeVersion } = node[STORE];
  if (!caches.has(node)) caches.set(node, new Map());
  let entry = caches.get(node)!.get(key);
  if (entry?.stamp[0] !== serial || entry.stamp[1] !== treeVersion || entry.stamp[2] !== version) {
    entry = { stamp: [serial, treeVersion, version], value: compute() };
    caches.get(node)!.set(key, entry);
  }
  return entry.value as T;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
}
