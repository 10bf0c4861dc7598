import { illegalInvocation } from '../webidl/exceptions';
import type { Registration } from './algorithms/observe';
import type { SlotTable } from './algorithms/slot-table';
import type { Attr } from './attr';
import type { DOMTokenList } from './dom-token-list';
import type { Element } from './element';
import type { HTMLCollection } from './html-collection';
import type { IdIndex } from './lists/id-index';
import type { NamedNodeMap } from './named-node-map';
import type { Node } from './node';
import { isNode } from './node-checks';
import type { NodeList } from './node-list';
import { RARE } from './slots';

/** State that few nodes have. It lives on the wrapper, so it follows a node between stores. */
export interface RareData {
  childNodes?: NodeList;
  children?: HTMLCollection;
  /** The results of `getElementsBy*`, by their query. */
  collections?: Map<string, HTMLCollection>;
  idIndex?: IdIndex;
  attributes?: NamedNodeMap;
  /** The Attr objects that exist for an element's attributes, by local name and namespace. */
  attrs?: Map<string, Attr>;
  /** Of a node that may have a location, the names of the attributes that scripts have added. */
  addedAttributes?: Set<string>;
  classList?: DOMTokenList;
  /** The observers of the node, and until the next delivery those of the tree that it left. */
  registrations?: Set<Registration>;
  /** What lib/html/custom-elements keeps for an element. */
  customElement?: object;
  /** Of a shadow root. */
  slotTable?: SlotTable;
  /** What `assign` gave to a slot, and the slot that it gave a node to. */
  manualNodes?: Set<Node>;
  manualSlot?: Element;
  /**
   * While hooks run, the data after the last `appendData`, so that a loop of appends stays linear.
   */
  appendedData?: string;
  /** Of a processing instruction, until its data changes. */
  pseudoAttributes?: Map<string, string>;
  /** The objects that higher layers hand out unchanged each time, by member name. */
  sameObjects?: Map<string, unknown>;
}

export function rareData(node: Node): RareData {
  return isNode(node) ? (node[RARE] ??= {}) : illegalInvocation();
}

// https://webidl.spec.whatwg.org/#SameObject
/** For an attribute marked `[SameObject]`. */
export function sameObject<T>(node: Node, member: string, create: () => T): T {
  const objects = (rareData(node).sameObjects ??= new Map<string, unknown>());
  if (!objects.has(member)) objects.set(member, create());
  return objects.get(member) as T;
}
