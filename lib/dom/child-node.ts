import { elementFrom, elementUpTo } from '../native/walks';
import { isChildOf } from './algorithms/insert-validity';
import { convertNodesIntoNode, preInsert, remove, replace } from './algorithms/mutation';
import type { Element } from './element';
import { Node } from './node';
import {
  firstChildOf,
  nextSiblingOf,
  parentOf,
  previousSiblingOf,
  toNodesOrStrings,
} from './node-checks';
import { withReactions } from './reactions';
import { ID, STORE } from './slots';
import { wrapOrNull } from './wrappers';

export const CHILD_NODE_UNSCOPABLES: string[] = ['after', 'before', 'remove', 'replaceWith'];

/** The nearest sibling in one direction that is not itself about to move. */
function viableSibling(
  node: Node,
  moving: (Node | string)[],
  step: (node: Node) => Node | null,
): Node | null {
  const skipped = new Set(moving);
  let sibling = step(node);
  while (sibling !== null && skipped.has(sibling)) sibling = step(sibling);
  return sibling;
}

/** A mixin of DocumentType, Element and CharacterData. */
export abstract class ChildNode extends Node {
  // https://dom.spec.whatwg.org/#dom-childnode-before
  before(...nodes: (Node | string)[]): void {
    const items = toNodesOrStrings(nodes);
    const parent = parentOf(this);
    if (parent === null) return;
    const previous = viableSibling(this, items, previousSiblingOf);
    withReactions(() => {
      const node = convertNodesIntoNode(items, this);
      preInsert(node, parent, previous === null ? firstChildOf(parent) : nextSiblingOf(previous));
    });
  }

  // https://dom.spec.whatwg.org/#dom-childnode-after
  after(...nodes: (Node | string)[]): void {
    const items = toNodesOrStrings(nodes);
    const parent = parentOf(this);
    if (parent === null) return;
    const next = viableSibling(this, items, nextSiblingOf);
    withReactions(() => preInsert(convertNodesIntoNode(items, this), parent, next));
  }

  // https://dom.spec.whatwg.org/#dom-childnode-replacewith
  replaceWith(...nodes: (Node | string)[]): void {
    const items = toNodesOrStrings(nodes);
    const parent = parentOf(this);
    if (parent === null) return;
    const next = viableSibling(this, items, nextSiblingOf);
    withReactions(() => {
      const node = convertNodesIntoNode(items, this);
      if (isChildOf(this, parent)) replace(this, node, parent);
      else preInsert(node, parent, next);
    });
  }

  remove(): void {
    remove(this);
  }
}

/** A mixin of Element and CharacterData. */
export abstract class NonDocumentTypeChildNode extends Node {
  get previousElementSibling(): Element | null {
    const store = this[STORE];
    return wrapOrNull(store, elementUpTo(store, store.previousSibling(this[ID])));
  }

  get nextElementSibling(): Element | null {
    const store = this[STORE];
    return wrapOrNull(store, elementFrom(store, store.nextSibling(this[ID])));
  }
}
