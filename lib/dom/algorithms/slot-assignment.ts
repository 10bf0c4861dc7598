// Answers what is assigned to slots, keeps the tables of shadow roots current, and signals changes.

import * as Known from '../../native/generated/names';
import { Shadow } from '../../native/store';
import { rootOf } from '../../native/walks';
import type { Element } from '../element';
import { enableHooks, hooks, type Hooks } from '../hooks';
import type { Node } from '../node';
import { childNodesOf, parentOf } from '../node-checks';
import { rareData } from '../rare-data';
import { ID, RARE, STORE } from '../slots';
import { wasTransferred } from '../transferred';
import { wrap } from '../wrappers';
import { signalSlotChange } from './notify';
import {
  isSlot,
  isSlottable,
  ManualSlots,
  NamedSlots,
  precedes,
  slotName,
  slotsIn,
  slottableName,
  type SlotTable,
} from './slot-table';

export function slotTableOf(shadowRoot: Node): SlotTable {
  const rare = rareData(shadowRoot);
  if (rare.slotTable === undefined) {
    // These hooks go first, so that the tables are current before another hook edits the tree.
    if (!hooks.includes(SLOT_HOOKS)) hooks.unshift(SLOT_HOOKS);
    enableHooks(shadowRoot);
    const store = shadowRoot[STORE];
    const Table =
      store.shadowOptions(shadowRoot[ID]) & Shadow.MANUAL_SLOTS ? ManualSlots : NamedSlots;
    rare.slotTable = new Table(shadowRoot, wrap(store, store.host(shadowRoot[ID])));
  }
  return rare.slotTable;
}

/** The table of a host. There is none until the program has reached the shadow tree. */
function tableOfHost(host: Node | null): SlotTable | undefined {
  return host?.[STORE].wrappers[host[STORE].shadowRoot(host[ID])]?.[RARE]?.slotTable;
}

/** The table of the shadow tree that a node is in. */
function tableAround(node: Node): SlotTable | undefined {
  const store = node[STORE];
  return store.wrappers[rootOf(store, node[ID])]?.[RARE]?.slotTable;
}

// https://dom.spec.whatwg.org/#find-a-slot
/** The slot that a node is assigned to, whatever the mode of its shadow root. */
export function assignedSlotOf(node: Node): Element | null {
  const store = node[STORE];
  const parent = store.parent(node[ID]);
  const root = parent === 0 ? 0 : store.shadowRoot(parent);
  return root !== 0 && isSlottable(node) ? slotTableOf(wrap(store, root)).slotFor(node) : null;
}

// https://dom.spec.whatwg.org/#find-slotables
export function assignedNodesOf(slot: Element): Node[] {
  return tableAround(slot)?.nodesOf(slot) ?? [];
}

// https://dom.spec.whatwg.org/#find-flattened-slotables
/** What a slot shows: its nodes or else its fallback, with slots replaced by what they show. */
export function flattenedNodesOf(slot: Element): Node[] {
  if (tableAround(slot) === undefined) return [];
  const flattened: Node[] = [];
  const pending: Node[] = [slot];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const table = isSlot(node) ? tableAround(node) : undefined;
    if (table === undefined) {
      flattened.push(node);
      continue;
    }
    const assigned = table.nodesOf(node as Element);
    const shown = assigned.length > 0 ? assigned : childNodesOf(node).filter(isSlottable);
    for (const next of shown.reverse()) pending.push(next);
  }
  return flattened;
}

// https://html.spec.whatwg.org/#dom-slot-assign
export function assignManually(slot: Element, nodes: Node[]): void {
  const earlier = nodes.map((node) => node[RARE]?.manualSlot ?? slot);
  const affected = new Set([slot, ...earlier.filter((each) => !wasTransferred(each))]);
  const before = new Map(Array.from(affected, (each) => [each, assignedNodesOf(each)]));
  for (const node of slot[RARE]?.manualNodes ?? []) node[RARE]!.manualSlot = undefined;
  const unique = new Set(nodes);
  for (const node of unique) {
    node[RARE]?.manualSlot?.[RARE]?.manualNodes?.delete(node);
    rareData(node).manualSlot = slot;
  }
  rareData(slot).manualNodes = unique;
  for (const each of affected) each[STORE].stateVersion++;
  signalInTreeOrder(
    [...affected].filter((each) => {
      const [old, current] = [before.get(each)!, assignedNodesOf(each)];
      return old.length !== current.length || old.some((node, at) => node !== current[at]);
    }),
  );
}

function signalInTreeOrder(slots: Element[]): void {
  slots
    .sort((a, b) => (a[STORE] === b[STORE] && precedes(a, b) ? -1 : 1))
    .forEach(signalSlotChange);
}

function signalFallbackChange(parent: Node): void {
  if (isSlot(parent) && tableAround(parent)?.isEmpty(parent)) signalSlotChange(parent);
}

/** The table to update for any slots in a subtree. A leaf that is no slot skips the walk. */
function tableForSubtree(node: Node, parent: Node): SlotTable | undefined {
  return isSlot(node) || node[STORE].firstChild(node[ID]) !== 0 ? tableAround(parent) : undefined;
}

const SLOT_HOOKS: Hooks = {
  inserted(node, parent) {
    if (isSlottable(node))
      tableOfHost(parent)?.addSlottable(node, slottableName(node)).forEach(signalSlotChange);
    signalFallbackChange(parent);
    const table = tableForSubtree(node, parent);
    if (table !== undefined) signalInTreeOrder(table.addSlots(slotsIn(node)));
  },

  removed(node, parent) {
    if (isSlottable(node))
      tableOfHost(parent)?.deleteSlottable(node, slottableName(node)).forEach(signalSlotChange);
    signalFallbackChange(parent);
    const table = tableForSubtree(node, parent);
    if (table === undefined) return;
    const changed = table.deleteSlots(slotsIn(node));
    signalInTreeOrder(changed.filter((slot) => tableAround(slot) === table));
    signalInTreeOrder(changed);
  },

  attributeChanged(element, name, oldValue) {
    const oldName = oldValue ?? '';
    if (name === Known.SLOT) {
      const table = tableOfHost(parentOf(element));
      if (table === undefined || table.isManual || oldName === slottableName(element)) return;
      table.deleteSlottable(element, oldName).forEach(signalSlotChange);
      table.addSlottable(element, slottableName(element)).forEach(signalSlotChange);
    } else if (name === Known.NAME && isSlot(element)) {
      const table = tableAround(element);
      if (table === undefined || table.isManual || oldName === slotName(element)) return;
      signalInTreeOrder([...table.deleteSlots([element], oldName), ...table.addSlots([element])]);
    }
  },
};
