import type { Node } from '../node';
import {
  firstChildOf,
  lastChildOf,
  nextSiblingOf,
  parentOf,
  previousSiblingOf,
  toNode,
} from '../node-checks';
import type { NodeStore } from '../node-store';
import { ID, STORE } from '../slots';
import { wrapOrNull } from '../wrappers';
import { following, followingSubtree } from '../../native/walks';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { ACCEPT, REJECT, SKIP, TRAVERSAL, Traversal, type NodeFilter } from './node-filter';

type Step = (node: Node) => Node | null;

/** Each search returns the node to move to. They hold wrappers, since a filter may edit the tree. */
class Walk extends Traversal {
  current: Node = this.root;

  moveTo(node: Node | null): Node | null {
    if (node !== null) this.current = node;
    return node;
  }

  // https://dom.spec.whatwg.org/#dom-treewalker-parentnode
  findParent(): Node | null {
    for (let node: Node | null = this.current; node !== null && node !== this.root;) {
      node = parentOf(node);
      if (node !== null && this.runFilter(node) === ACCEPT) return node;
    }
    return null;
  }

  // https://dom.spec.whatwg.org/#concept-traverse-children
  findChild(inward: Step, onward: Step): Node | null {
    for (let node = inward(this.current); node !== null;) {
      const result = this.runFilter(node);
      if (result === ACCEPT) return node;
      let next: Node | null = (result === SKIP ? inward(node) : null) ?? onward(node);
      for (; next === null; next = onward(node)) {
        node = parentOf(node);
        if (node === null || node === this.root || node === this.current) return null;
      }
      node = next;
    }
    return null;
  }

  // https://dom.spec.whatwg.org/#concept-traverse-siblings
  findSibling(inward: Step, onward: Step): Node | null {
    let node: Node | null = this.current;
    if (node === this.root) return null;
    do {
      for (let next = onward(node); next !== null;) {
        node = next;
        const result = this.runFilter(node);
        if (result === ACCEPT) return node;
        next = (result === REJECT ? null : inward(node)) ?? onward(node);
      }
      node = parentOf(node);
    } while (node !== null && node !== this.root && this.runFilter(node) !== ACCEPT);
    return null;
  }

  // https://dom.spec.whatwg.org/#dom-treewalker-previousnode
  findPrevious(): Node | null {
    for (let node: Node | null = this.current; node !== this.root;) {
      for (let next = previousSiblingOf(node); next !== null; next = previousSiblingOf(node)) {
        let result: number;
        do {
          node = next;
          result = this.runFilter(node);
          next = result === REJECT ? null : lastChildOf(node);
        } while (next !== null);
        if (result === ACCEPT) return node;
      }
      node = node === this.root ? null : parentOf(node);
      if (node === null || this.runFilter(node) === ACCEPT) return node;
    }
    return null;
  }

  // https://dom.spec.whatwg.org/#dom-treewalker-nextnode
  /** The common case, which passes over the kinds that are not shown without wrapping them. */
  findNext(): Node | null {
    let node: Node | null = this.current;
    let result = ACCEPT;
    do {
      const store: NodeStore = node[STORE];
      const root = this.root[STORE] === store ? this.root[ID] : 0;
      let id: number = (result === REJECT ? followingSubtree : following)(store, node[ID], root);
      while (id !== 0 && !this.shows(store.kind(id))) id = following(store, id, root);
      node = wrapOrNull(store, id);
      if (node === null || this.filter === null) break;
      result = this.runFilter(node);
    } while (result !== ACCEPT);
    return node;
  }
}

export class TreeWalker {
  /** @internal */
  declare [TRAVERSAL]: Walk;

  constructor() {
    illegalConstructor();
  }

  get root(): Node {
    return this[TRAVERSAL].root;
  }

  get whatToShow(): number {
    return this[TRAVERSAL].whatToShow;
  }

  get filter(): NodeFilter | null {
    return this[TRAVERSAL].filter;
  }

  get currentNode(): Node {
    return this[TRAVERSAL].current;
  }

  set currentNode(value: Node) {
    this[TRAVERSAL].current = toNode(value, 'currentNode');
  }

  parentNode(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findParent());
  }

  firstChild(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findChild(firstChildOf, nextSiblingOf));
  }

  lastChild(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findChild(lastChildOf, previousSiblingOf));
  }

  previousSibling(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findSibling(lastChildOf, previousSiblingOf));
  }

  nextSibling(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findSibling(firstChildOf, nextSiblingOf));
  }

  previousNode(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findPrevious());
  }

  nextNode(): Node | null {
    const walk = this[TRAVERSAL];
    return walk.moveTo(walk.findNext());
  }
}

defineInterface(TreeWalker);

export function createTreeWalker(
  root: Node,
  whatToShow: unknown,
  filter: NodeFilter | null,
): TreeWalker {
  const walker = Object.create(TreeWalker.prototype) as TreeWalker;
  walker[TRAVERSAL] = new Walk(root, whatToShow, filter);
  return walker;
}
