// https://drafts.csswg.org/css-scoping-1/#flattening

import { assignedNodesOf, assignedSlotOf } from '../../dom/algorithms/slot-assignment';
import type { Element } from '../../dom/element';
import type { NodeStore } from '../../dom/node-store';
import { ID } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import * as Known from '../../native/generated/names';

/** The slot that a node is assigned to, or 0. */
export function slotOf(store: NodeStore, id: number): number {
  const parent = store.parent(id);
  if (parent === 0 || store.shadowRoot(parent) === 0) return 0;
  return assignedSlotOf(wrap(store, id))?.[ID] ?? 0;
}

/** Finds parents in the flat tree, for as long as the store does not change. */
export class FlatTree {
  private readonly store: NodeStore;
  private readonly filledSlots = new Map<number, boolean>();

  constructor(store: NodeStore) {
    this.store = store;
  }

  /** 0 for a node that is not in the flat tree, such as a host's child that no slot takes. */
  parent(id: number): number {
    const { store } = this;
    const parent = store.parent(id);
    if (parent === 0) return 0;
    if (!store.isElement(parent))
      return store.shadowOptions(parent) === 0 ? parent : store.host(parent);
    if (store.shadowRoot(parent) !== 0) return slotOf(store, id);
    return store.htmlName(parent) === Known.SLOT && this.isFilled(parent) ? 0 : parent;
  }

  private isFilled(slot: number): boolean {
    if (!this.filledSlots.has(slot))
      this.filledSlots.set(slot, assignedNodesOf(wrap<Element>(this.store, slot)).length > 0);
    return this.filledSlots.get(slot)!;
  }
}
