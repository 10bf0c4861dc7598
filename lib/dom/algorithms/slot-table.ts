// Which slot each child of a host goes to. The standard assigns all slots afresh after each change,
// which would make filling a host quadratic. A table instead follows the changes one by one.

import * as Known from '../../native/generated/names';
import { following, rootOf } from '../../native/walks';
import type { Element } from '../element';
import type { Node } from '../node';
import { childNodesOf, isElement, parentOf } from '../node-checks';
import { ID, RARE, STORE } from '../slots';
import { wasTransferred } from '../transferred';
import { wrap } from '../wrappers';
import { FOLLOWING, positionInStore } from './compare';

// https://dom.spec.whatwg.org/#assign-slotables-for-a-tree
export interface SlotTable {
  readonly isManual: boolean;
  /** The slot of a child of the host. */
  slotFor(slottable: Node): Element | null;
  nodesOf(slot: Element): Node[];
  isEmpty(slot: Element): boolean;
  /** These four return the slots whose assigned nodes changed. */
  addSlottable(slottable: Node, name: string): Element[];
  deleteSlottable(slottable: Node, name: string): Element[];
  addSlots(slots: Element[]): Element[];
  deleteSlots(slots: Element[], oldName?: string): Element[];
}

export function isSlot(node: Node): node is Element {
  return node[STORE].htmlName(node[ID]) === Known.SLOT;
}

export function isSlottable(node: Node): boolean {
  return isElement(node) || node[STORE].isText(node[ID]);
}

export function slottableName(node: Node): string {
  return isElement(node) ? (node[STORE].attribute(node[ID], Known.SLOT) ?? '') : '';
}

export function slotName(slot: Element): string {
  return slot[STORE].attribute(slot[ID], Known.NAME) ?? '';
}

/** The slots among a node and its descendants, in tree order. */
export function slotsIn(root: Node): Element[] {
  const store = root[STORE];
  const slots: Element[] = [];
  for (let id = root[ID]; id !== 0; id = following(store, id, root[ID])) {
    if (store.htmlName(id) === Known.SLOT) slots.push(wrap(store, id));
  }
  return slots;
}

export function precedes(node: Node, other: Node): boolean {
  return (positionInStore(node[STORE], node[ID], other[ID]) & FOLLOWING) !== 0;
}

/** The slots and the slottables of one name. The first slot in tree order gets all of them. */
interface Group {
  slots: Element[];
  readonly slottables: Set<Node>;
}

export class NamedSlots implements SlotTable {
  readonly isManual = false;
  private readonly host: Node;
  private readonly groups = new Map<string, Group>();

  constructor(shadowRoot: Node, host: Node) {
    this.host = host;
    for (const slot of slotsIn(shadowRoot)) this.group(slotName(slot)).slots.push(slot);
    for (const child of childNodesOf(host)) {
      if (isSlottable(child)) this.addSlottable(child, slottableName(child));
    }
  }

  private group(name: string): Group {
    let group = this.groups.get(name);
    if (group === undefined) this.groups.set(name, (group = { slots: [], slottables: new Set() }));
    return group;
  }

  private prune(name: string, { slots, slottables }: Group): void {
    if (slots.length + slottables.size === 0) this.groups.delete(name);
  }

  slotFor(slottable: Node): Element | null {
    return this.groups.get(slottableName(slottable))?.slots[0] ?? null;
  }

  nodesOf(slot: Element): Node[] {
    if (this.isEmpty(slot)) return [];
    const { slottables } = this.group(slotName(slot));
    if (slottables.size === 1) return [...slottables];
    return childNodesOf(this.host).filter((child) => slottables.has(child));
  }

  isEmpty(slot: Element): boolean {
    const { slots, slottables } = this.group(slotName(slot));
    return slots[0] !== slot || slottables.size === 0;
  }

  addSlottable(slottable: Node, name: string): Element[] {
    const { slots, slottables } = this.group(name);
    slottables.add(slottable);
    return slots.slice(0, 1);
  }

  deleteSlottable(slottable: Node, name: string): Element[] {
    const group = this.group(name);
    group.slottables.delete(slottable);
    this.prune(name, group);
    return group.slots.slice(0, 1);
  }

  addSlots(added: Element[]): Element[] {
    return added.flatMap((slot) => {
      const { slots, slottables } = this.group(slotName(slot));
      let index = slots.length;
      if (index > 0 && precedes(slot, slots[0])) index = 0;
      while (index > 0 && precedes(slot, slots[index - 1])) index--;
      slots.splice(index, 0, slot);
      return index === 0 && slottables.size > 0 ? slots.slice(0, 2) : [];
    });
  }

  deleteSlots(deleted: Element[], oldName?: string): Element[] {
    const changed: Element[] = [];
    // From the last, so that a slot which also leaves never becomes the first of its name.
    for (let at = deleted.length - 1; at >= 0; at--) {
      const name = oldName ?? slotName(deleted[at]);
      const group = this.group(name);
      const { slots, slottables } = group;
      const index = slots[0] === deleted[at] ? 0 : slots.lastIndexOf(deleted[at]);
      if (index === 0 && slottables.size > 0) changed.push(...slots.slice(0, 2));
      slots.splice(index, 1);
      this.prune(name, group);
    }
    return changed;
  }
}

/**
 * For `slotAssignment: 'manual'`. What `slot.assign()` was given is kept on the nodes and not here,
 * because it must survive their removal and reinsertion.
 */
export class ManualSlots implements SlotTable {
  readonly isManual = true;
  private readonly shadowRoot: Node;
  private readonly host: Node;

  constructor(shadowRoot: Node, host: Node) {
    this.shadowRoot = shadowRoot;
    this.host = host;
  }

  slotFor(slottable: Node): Element | null {
    const slot = slottable[RARE]?.manualSlot;
    const store = this.shadowRoot[STORE];
    return slot?.[STORE] === store && rootOf(store, slot[ID]) === this.shadowRoot[ID] ? slot : null;
  }

  nodesOf(slot: Element): Node[] {
    return [...(slot[RARE]?.manualNodes ?? [])].filter((node) => this.isChildOfHost(node));
  }

  isEmpty(slot: Element): boolean {
    for (const node of slot[RARE]?.manualNodes ?? []) if (this.isChildOfHost(node)) return false;
    return true;
  }

  private isChildOfHost(node: Node): boolean {
    return !wasTransferred(node) && parentOf(node) === this.host;
  }

  addSlottable(slottable: Node): Element[] {
    const slot = this.slotFor(slottable);
    return slot === null ? [] : [slot];
  }

  deleteSlottable(slottable: Node): Element[] {
    return this.addSlottable(slottable);
  }

  addSlots(slots: Element[]): Element[] {
    return slots.filter((slot) => !this.isEmpty(slot));
  }

  deleteSlots(slots: Element[]): Element[] {
    return this.addSlots(slots);
  }
}
