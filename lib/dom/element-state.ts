// What scripts have done to an element and selectors can see, such as defining or focusing it. It
// is kept in the store, where Rust reads it.

import {
  stateBitsOf,
  writeElementState,
  writeFocusedElement,
  type StateChange,
} from '../native/element-state';
import * as Known from '../native/generated/names';
import type { Element } from './element';
import { clearLastNode } from './last-node-cache';
import { reportAttributeChange } from './lists/watchers';
import type { Node } from './node';
import { checkedStore } from './node-checks';
import { ID, STORE } from './slots';
import { wrapOrNull } from './wrappers';

/** To caches and live lists, a change of state is one of an attribute that has no name. */
export function changeElementState(element: Node, change: StateChange): void {
  const store = checkedStore(element);
  writeElementState(store, element[ID], change);
  clearLastNode();
  reportAttributeChange(store, element[ID], Known.EMPTY);
}

/** `bits` are from lib/native/generated/states.ts. */
export function setElementState(element: Node, bits: number, isOn: boolean): void {
  const before = stateBitsOf(element[STORE], element[ID]);
  const after = isOn ? before | bits : before & ~bits;
  if (after !== before) changeElementState(element, { bits: after });
}

/** It may be inside a shadow tree. */
export function focusedElementOf(document: Node): Element | null {
  const store = document[STORE];
  return wrapOrNull(store, store.focusedElement);
}

export function setFocusedElement(document: Node, element: Element | null): void {
  const store = document[STORE];
  writeFocusedElement(store, element === null ? 0 : element[ID]);
  store.attributeVersion++;
}
