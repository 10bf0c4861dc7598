import { native } from './binding';
import { fromQuery } from './errors';
import type { VersionedStore } from './forms';
import { MODE_DEPTH_SHIFT } from './generated/layout';
import type { StoreReader } from './store-reader';

/** Reused, since making an ArrayBuffer costs more than most queries. It starts with a count. */
const sharedResults = new Int32Array(4096);
const resultBuffer = sharedResults.buffer;

function toIds(filled: ArrayBuffer): number[] {
  const words = filled === resultBuffer ? sharedResults : new Int32Array(filled);
  const ids: number[] = [];
  for (let at = 1, count = words[0]; at <= count; at++) ids.push(words[at]);
  return ids;
}

export function matches(
  store: VersionedStore,
  id: number,
  selector: string,
  mode: number,
): boolean {
  try {
    return native.matches(
      store.buffer,
      id,
      selector,
      mode,
      store.serial,
      store.treeVersion,
      store.attributeVersion,
    );
  } catch (error) {
    throw fromQuery(error, selector, mode >> MODE_DEPTH_SHIFT);
  }
}

export function closest(store: VersionedStore, id: number, selector: string, mode: number): number {
  try {
    return native.closest(
      store.buffer,
      id,
      selector,
      mode,
      store.serial,
      store.treeVersion,
      store.attributeVersion,
    );
  } catch (error) {
    throw fromQuery(error, selector, mode >> MODE_DEPTH_SHIFT);
  }
}

export function queryFirst(
  store: VersionedStore,
  root: number,
  selector: string,
  mode: number,
): number {
  try {
    return native.queryFirst(
      store.buffer,
      root,
      selector,
      mode,
      store.serial,
      store.treeVersion,
      store.attributeVersion,
    );
  } catch (error) {
    throw fromQuery(error, selector, mode >> MODE_DEPTH_SHIFT);
  }
}

export function queryAll(
  store: VersionedStore,
  root: number,
  selector: string,
  mode: number,
): number[] {
  try {
    return toIds(
      native.queryAll(
        store.buffer,
        root,
        selector,
        mode,
        resultBuffer,
        store.serial,
        store.treeVersion,
        store.attributeVersion,
      ),
    );
  } catch (error) {
    throw fromQuery(error, selector, mode >> MODE_DEPTH_SHIFT);
  }
}

/** The descendants whose attribute has this value, or with `null` any value. */
export function findByAttribute(
  store: StoreReader,
  root: number,
  name: number,
  value: string | null,
  limit: number = store.nodeCount,
): number[] {
  return toIds(native.findByAttribute(store.buffer, root, name, value, limit, resultBuffer));
}

export function findByClasses(
  store: StoreReader,
  root: number,
  classes: string,
  quirks: boolean,
): number[] {
  return toIds(native.findByClasses(store.buffer, root, classes, quirks, resultBuffer));
}

/** A node and all below it, hosted fragments too, in the order in which a copy numbers them. */
export function listSubtree(store: StoreReader, root: number): number[] {
  if (store.firstChild(root) === 0 && store.hostedFragment(root) === 0) return [root];
  return toIds(native.listSubtree(store.buffer, root, resultBuffer));
}

/** The markup inside a node, with the listed shadow roots and perhaps the serializable ones. */
export function serializeWithShadowRoots(
  store: StoreReader,
  root: number,
  scripting: boolean,
  serializable: boolean,
  listed: number[],
): string {
  const sorted = [...listed].sort((a, b) => a - b);
  return native.serializeWithShadowRoots(store.buffer, root, scripting, serializable, sorted);
}

/** The `name="value"` pairs in a processing instruction's data. Malformed data has none. */
export function parsePseudoAttributes(data: string): Map<string, string> {
  const texts = native.readPseudoAttributes(data);
  const attributes = new Map<string, string>();
  for (let at = 0; at < texts.length; at += 2) attributes.set(texts[at], texts[at + 1]);
  return attributes;
}
