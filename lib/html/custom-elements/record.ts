// What the standard keeps on an element for custom elements. It lives on the wrapper, which a node
// keeps for as long as it can be reached, also when it moves to another store.

import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { nodeDocument } from '../../dom/node-checks';
import type { NodeStore } from '../../dom/node-store';
import { rareData } from '../../dom/rare-data';
import { ID, RARE, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import { listCustomElements, storedIsValue } from '../../native/element-state';
import type { Definition } from './definition';

/** One run of the program's code. What it throws is reported to the definition's window. */
export interface Reaction {
  readonly definition: Definition;
  run(): void;
}

export interface CustomElementRecord {
  // https://dom.spec.whatwg.org/#concept-element-custom-element-state
  state: 'undefined' | 'failed' | 'precustomized' | 'custom';
  definition: Definition | null;
  readonly reactions: Reaction[];
  /** The document that the element's callbacks last heard of. */
  document: Document;
  hasInternals: boolean;
  /** Whether `internals.shadowRoot` may give a root that `attachShadow` made. */
  ownsShadowRoot: boolean;
}

export function existingRecord(node: Node): CustomElementRecord | undefined {
  return node[RARE]?.customElement as CustomElementRecord | undefined;
}

export function recordOf(element: Node): CustomElementRecord {
  const record = (rareData(element).customElement ??= {
    state: 'undefined',
    definition: null,
    reactions: [],
    document: nodeDocument(element),
    hasInternals: false,
    ownsShadowRoot: false,
  } satisfies CustomElementRecord);
  return record as CustomElementRecord;
}

export function isCustom(node: Node): boolean {
  return existingRecord(node)?.state === 'custom';
}

export function isCustomOrUpgrading(node: Node): boolean {
  return isCustom(node) || existingRecord(node)?.state === 'precustomized';
}

/** A quick test that spares most edits, such as inserting a text, the walk and the native call. */
export function mayHoldCustomElements(store: NodeStore, id: number): boolean {
  if (store.firstChild(id) !== 0 || store.hostedFragment(id) !== 0) return true;
  if (!store.isHTML(id)) return false;
  return store.nameOf(id).local.includes('-') || storedIsValue(store, id) !== null;
}

/** The elements from `root` down that are custom or could become so, shadow trees included. */
export function candidatesIn(root: Node, entersTemplates = false): Element[] {
  const store = root[STORE];
  if (!mayHoldCustomElements(store, root[ID])) return [];
  return listCustomElements(store, root[ID], entersTemplates).map((id) => wrap<Element>(store, id));
}
