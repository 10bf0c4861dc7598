// The state of elements that selectors can see. `src/tree/element_state.rs` describes the markers
// in their names that hold it.

import { native } from './binding';
import * as Known from './generated/names';
import * as State from './generated/states';
import { NS_OTHER } from './head';
import type { Name } from './names';
import { resultBuffer, toIds } from './results';
import type { Store } from './store';
import type { StoreReader } from './store-reader';

const IS_PREFIX = 'is=';
const STATE_PREFIX = 'state=';
const TEXT_START = STATE_PREFIX.length + 2;

function markerOf(store: StoreReader, id: number): string | null {
  return store.ns(id) === NS_OTHER ? null : store.nameOf(id).namespace;
}

/** A node's `State` bits. */
export function stateBitsOf(store: StoreReader, id: number): number {
  const marker = markerOf(store, id);
  if (marker === null) return 0;
  if (marker.startsWith(IS_PREFIX)) return State.HAS_IS_VALUE;
  return parseInt(marker.slice(STATE_PREFIX.length, TEXT_START), 16);
}

export function hasMarker(store: StoreReader, id: number): boolean {
  return markerOf(store, id) !== null;
}

// https://dom.spec.whatwg.org/#concept-element-is-value
export function storedIsValue(store: StoreReader, id: number): string | null {
  const marker = markerOf(store, id);
  if (marker === null) return store.attribute(id, Known.IS);
  if (marker.startsWith(IS_PREFIX)) return marker.slice(IS_PREFIX.length);
  return stateBitsOf(store, id) & State.HAS_IS_VALUE ? marker.slice(TEXT_START) : null;
}

/** What is left out stays as it is. */
export interface StateChange {
  bits?: number;
  is?: string | null;
  customStates?: Iterable<string>;
  name?: Pick<Name, 'qualified' | 'prefix'>;
}

function markerAfter(store: StoreReader, id: number, change: StateChange): string | null {
  const { bits = stateBitsOf(store, id), is = storedIsValue(store, id), customStates } = change;
  const others = bits & ~State.HAS_IS_VALUE;
  const digits = (all: number): string => all.toString(16).padStart(2, '0');
  if (is !== null)
    return others === 0 ? IS_PREFIX + is : STATE_PREFIX + digits(others | State.HAS_IS_VALUE) + is;
  // A state with a NUL in it can be left out, since no selector can name it.
  const text = customStates
    ? Array.from(customStates, (state) => (state.includes('\0') ? '' : `${state}\0`)).join('')
    : (markerOf(store, id)?.slice(TEXT_START) ?? '');
  const isPlain = others === 0 && text === '' && store.findAttribute(id, Known.IS) < 0;
  return isPlain ? null : STATE_PREFIX + digits(others) + text;
}

export function writeElementState(store: Store, id: number, change: StateChange): void {
  if (store.ns(id) === NS_OTHER) return;
  const { qualified, prefix } = change.name ?? store.nameOf(id);
  const name = store.internQualified(markerAfter(store, id, change), qualified, prefix !== null);
  native.renameElement(store.buffer, id, name);
}

export function writeFocusedElement(store: StoreReader, id: number): void {
  native.setFocusedElement(store.buffer, id);
}

/** The elements that are custom or could become so, in shadow-including tree order. */
export function listCustomElements(
  store: StoreReader,
  root: number,
  entersTemplates: boolean,
): number[] {
  return toIds(native.listCustomElements(store.buffer, root, entersTemplates, resultBuffer));
}
