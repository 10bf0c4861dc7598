// Saves and restores the state of nodes that is not in the store, such as `input.value`.

import type { InlineStyle } from '../css/inline-style';
import type { Block } from '../css/values';
import type { Element } from '../dom/element';
import type { Node } from '../dom/node';
import { isElement } from '../dom/node-checks';
import type { NodeStore } from '../dom/node-store';
import { rareData, type RareData } from '../dom/rare-data';
import { ID, RARE, STORE } from '../dom/slots';
import { wrap } from '../dom/wrappers';
import { trackForms } from '../html/forms/tracking';
import { states, type ControlState } from '../html/forms/state';
import { overrideOf, setOverride } from '../html/reflection/overrides';
import { FIRST_NODE } from '../native/store';
import { SOURCE } from '../webidl/platform-object';
import type { HTMLElement } from '../html/html-element';

/** Nodes are named by their ids. */
export interface NodeState {
  control?: Omit<ControlState, 'choice'> & { choice?: number | null };
  /** Not every block of declarations can be read back from the attribute. */
  style?: Block;
  assigned?: number[];
  nonce?: string;
  /** By attribute, the elements that a member such as `ariaLabelledByElements` was given. */
  targets?: Map<string, number[]>;
  /** The `sameObject` records that are plain values. */
  values?: Map<string, unknown>;
  source?: Pick<RareData, 'addedAttributes' | 'givenLocation'>;
}

const PLAIN_VALUES = ['returnValue', 'designMode'];

/** Leaves out the nodes that are not sent. */
function idsIn(store: NodeStore, nodes: Iterable<Node>): number[] {
  return [...nodes].filter((node) => node[STORE] === store).map((node) => node[ID]);
}

function saveOverrides(element: Element, saved: NodeState): void {
  const [store, id] = [element[STORE], element[ID]];
  const nonce = overrideOf<string>(element, 'nonce');
  if (nonce !== undefined) saved.nonce = nonce;
  for (let position = 0; position < store.attributeCount(id); position++) {
    const { qualified } = store.attributeName(id, position);
    const targets = overrideOf(element, qualified);
    if (Array.isArray(targets)) (saved.targets ??= new Map()).set(qualified, idsIn(store, targets));
  }
}

function save(node: Node): NodeState {
  const [store, rare, control] = [node[STORE], node[RARE], states.get(node)];
  const saved: NodeState = {};
  if (control !== undefined) {
    saved.control = { ...control, choice: control.choice && control.choice[ID] };
  }
  if (store.state.runsHooks && store.isElement(node[ID])) saveOverrides(node as Element, saved);
  if (rare === undefined) return saved;
  const inline = rare.style?.[SOURCE] as InlineStyle | undefined;
  if (inline?.['parsed']) saved.style = inline.block;
  const { addedAttributes, givenLocation } = rare;
  if (addedAttributes || givenLocation !== undefined)
    saved.source = { addedAttributes, givenLocation };
  if (rare.manualNodes) saved.assigned = idsIn(store, rare.manualNodes);
  for (const member of PLAIN_VALUES) {
    const value = rare.sameObjects?.get(member);
    if (value !== undefined) (saved.values ??= new Map()).set(member, value);
  }
  return saved;
}

/** By node id, for the few nodes that have any. */
export function saveNodeStates(nodes: Node[]): Map<number, NodeState> {
  const saved = new Map<number, NodeState>();
  for (const node of nodes) {
    const state = save(node);
    if (Object.keys(state).length > 0) saved.set(node[ID], state);
  }
  return saved;
}

function nodeIn(store: NodeStore, id: number): Element {
  if (Number.isInteger(id) && id >= FIRST_NODE && id < store.nodeCount) return wrap(store, id);
  throw new RangeError(`there is no node ${id}`);
}

function restore(node: Element, saved: NodeState): void {
  const { control, style, assigned, nonce, targets = [], values, source } = saved;
  const nodeAt = (id: number): Element => nodeIn(node[STORE], id);
  if ((control || style || assigned) && !isElement(node))
    throw new TypeError('a node is no element');
  if (control) {
    const { choice } = control;
    states.set(node, { ...control, choice: typeof choice === 'number' ? nodeAt(choice) : choice });
  }
  if (style) {
    const inline = (node as HTMLElement).style[SOURCE] as InlineStyle;
    inline['refresh']();
    inline['parsed'] = style;
  }
  if (assigned) {
    const nodes = (rareData(node).manualNodes = new Set(assigned.map(nodeAt)));
    for (const slottable of nodes) rareData(slottable).manualSlot = node;
  }
  if (nonce !== undefined) setOverride(node, 'nonce', nonce);
  for (const [attribute, ids] of targets) setOverride(node, attribute, ids.map(nodeAt));
  if (source) Object.assign(rareData(node), source);
  if (values) rareData(node).sameObjects = values;
}

export function restoreNodeStates(store: NodeStore, saved: Map<number, NodeState>): void {
  for (const [id, state] of saved) restore(nodeIn(store, id), state);
  // This comes last, because `trackForms` gives a default state to controls that have none yet.
  for (const [id, { control }] of saved) if (control) trackForms(wrap(store, id));
}
