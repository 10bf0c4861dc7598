import type { Node } from '../node';
import { kindOf } from '../node-checks';
import { ID, STORE } from '../slots';
import { wrapOrNull } from '../wrappers';
import { following, preceding } from '../../native/walks';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { ACCEPT, TRAVERSAL, Traversal, type NodeFilter } from './node-filter';
import { Pointer } from './pointer';

class Iteration extends Traversal {
  readonly reference: Pointer = new Pointer(this.root);
  /** Points at the node that the filter is given, and moves if the filter removes that node. */
  private candidate: Pointer | null = null;

  /** The nearest node beyond a pointer that is of a kind to show. */
  private nextShown(pointer: Pointer, backwards: boolean): Node | null {
    const { node, isBefore } = pointer.load();
    if (isBefore !== backwards && this.shows(kindOf(node))) return node;
    const store = node[STORE];
    const root = this.root[ID];
    let id = node[ID];
    do id = backwards ? preceding(store, id, root) : following(store, id, root);
    while (id !== 0 && !this.shows(store.kind(id)));
    return wrapOrNull(store, id);
  }

  // https://dom.spec.whatwg.org/#concept-nodeiterator-traverse
  advance(backwards: boolean): Node | null {
    let node = this.nextShown(this.reference, backwards);
    if (node === null) return null;
    if (this.filter === null) {
      this.reference.moveTo(node, backwards);
      return node;
    }
    this.rejectReentry();
    const candidate = (this.candidate ??= new Pointer(this.root));
    for (; node !== null; node = this.nextShown(candidate, backwards)) {
      candidate.moveTo(node, backwards);
      if (this.runFilter(node) !== ACCEPT) continue;
      this.reference.moveTo(candidate.load().node, candidate.isBefore);
      break;
    }
    candidate.moveTo(this.root, true);
    return node;
  }
}

export class NodeIterator {
  /** @internal */
  declare [TRAVERSAL]: Iteration;

  constructor() {
    illegalConstructor();
  }

  get root(): Node {
    return this[TRAVERSAL].root;
  }

  get referenceNode(): Node {
    return this[TRAVERSAL].reference.load().node;
  }

  get pointerBeforeReferenceNode(): boolean {
    return this[TRAVERSAL].reference.load().isBefore;
  }

  get whatToShow(): number {
    return this[TRAVERSAL].whatToShow;
  }

  get filter(): NodeFilter | null {
    return this[TRAVERSAL].filter;
  }

  nextNode(): Node | null {
    return this[TRAVERSAL].advance(false);
  }

  previousNode(): Node | null {
    return this[TRAVERSAL].advance(true);
  }

  /** Does nothing, as the standard says. */
  detach(): void {}
}

defineInterface(NodeIterator);

export function createNodeIterator(
  root: Node,
  whatToShow: unknown,
  filter: NodeFilter | null,
): NodeIterator {
  const iterator = Object.create(NodeIterator.prototype) as NodeIterator;
  iterator[TRAVERSAL] = new Iteration(root, whatToShow, filter);
  return iterator;
}
