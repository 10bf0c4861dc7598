import { assignedSlotOf } from './algorithms/slot-assignment';
import { Shadow } from '../native/store';
import type { Forward } from './forward-types';
import { Node } from './node';
import { ID, STORE } from './slots';

/** A mixin of Element and Text. */
export abstract class Slottable extends Node {
  get assignedSlot(): Forward['HTMLSlotElement'] | null {
    const store = this[STORE];
    const parent = store.parent(this[ID]);
    const root = parent === 0 ? 0 : store.shadowRoot(parent);
    if (root === 0 || store.shadowOptions(root) & Shadow.CLOSED) return null;
    return assignedSlotOf(this) as Forward['HTMLSlotElement'] | null;
  }
}
