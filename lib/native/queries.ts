// Searches of a store, each in one native call.

import { native } from './binding';
import { fromExpression } from './errors';
import { MODE_DEPTH_SHIFT, MODE_HTML, MODE_QUIRKS, MODE_STEPS_UNIT } from './generated/layout';
import type { Limits } from './limits';
import { resultBuffer, toIds } from './results';
import type { StoreReader } from './store-reader';
import type { VersionedStore, Versions } from './versions';

/** Packs a document's mode and its limits on selectors into one number, to save each query arguments. */
export function packSelectorMode(isHTML: boolean, quirks: boolean, limits: Limits): number {
  const flags = (isHTML ? MODE_HTML : 0) | (quirks ? MODE_QUIRKS : 0);
  const { maxSelectorDepth, maxStepsPerNode } = limits;
  return (flags | (maxSelectorDepth << MODE_DEPTH_SHIFT)) + maxStepsPerNode * MODE_STEPS_UNIT;
}

type SelectorCall<Result> = (
  store: ArrayBuffer,
  id: number,
  selector: string,
  mode: number,
  ...versions: Versions
) => Result;

function select<Result>(
  call: SelectorCall<Result>,
  store: VersionedStore,
  id: number,
  selector: string,
  mode: number,
): Result {
  try {
    const { buffer, serial, treeVersion, attributeVersion } = store;
    return call(buffer, id, selector, mode, serial, treeVersion, attributeVersion);
  } catch (error) {
    const maxDepth = (mode % MODE_STEPS_UNIT) >> MODE_DEPTH_SHIFT;
    throw fromExpression(error, 'selector', selector, maxDepth, Math.floor(mode / MODE_STEPS_UNIT));
  }
}

export function matches(
  store: VersionedStore,
  id: number,
  selector: string,
  mode: number,
): boolean {
  return select(native.matches, store, id, selector, mode);
}

export function closest(store: VersionedStore, id: number, selector: string, mode: number): number {
  return select(native.closest, store, id, selector, mode);
}

export function queryFirst(
  store: VersionedStore,
  root: number,
  selector: string,
  mode: number,
): number {
  return select(native.queryFirst, store, root, selector, mode);
}

const fillWithMatches: SelectorCall<ArrayBuffer> = (
  store,
  root,
  selector,
  mode,
  serial,
  tree,
  attributes,
) => native.queryAll(store, root, selector, mode, resultBuffer, serial, tree, attributes);

export function queryAll(
  store: VersionedStore,
  root: number,
  selector: string,
  mode: number,
): number[] {
  return toIds(select(fillWithMatches, store, root, selector, mode));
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
