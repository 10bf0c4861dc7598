// The steps that the DOM Standard lets other standards add to its algorithms. They run only in a
// document that asked for them, so plain scraping and editing never pay.

import type { DocumentState } from './document-state';
import type { Element } from './element';
import type { Node } from './node';
import { STORE } from './slots';

export interface Hooks {
  /** `name` is a name id of the element's store. Called after the change. */
  attributeChanged?(element: Element, name: number, oldValue: string | null): void;
  /** Called for the root of each inserted or moved subtree, once it is in place. */
  inserted?(node: Node, parent: Node): void;
  /** Called for the root of each removed or moved subtree, while it is still in place. */
  removing?(node: Node, parent: Node): void;
  /** Called for the root of each removed or moved subtree, once it is out. */
  removed?(node: Node, oldParent: Node): void;
  /** Called for the root of a subtree that may have a new document. `oldState` is its old store's. */
  adopted?(node: Node, oldState: DocumentState): void;
  /** Called after each write of data. `count` units went, never more than there were. */
  dataReplaced?(node: Node, offset: number, count: number, addedLength: number): void;
  /** Called for text with a parent, once `newNode` is inserted and before `node` is cut short. */
  textSplit?(node: Node, newNode: Node, offset: number): void;
  /** Called once `node` has a follower's data at `offset`, and before any follower is removed. */
  textMerging?(node: Node, follower: Node, offset: number): void;
  /** Called for the root of a copy. */
  cloned?(node: Node, copy: Node, deep: boolean): void;
}

export const hooks: Hooks[] = [];

/** Turns the hooks on for a node's document, and for any that gets its nodes or copies of them. */
export function enableHooks(node: Node): void {
  node[STORE].state.runsHooks = true;
}
