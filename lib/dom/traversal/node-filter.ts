import type { Node } from '../node';
import { kindOf, notOfType } from '../node-checks';
import { toUnsignedLong } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';

export const ACCEPT = 1;
export const REJECT = 2;
export const SKIP = 3;

const CONSTANTS = {
  FILTER_ACCEPT: 1,
  FILTER_REJECT: 2,
  FILTER_SKIP: 3,
  SHOW_ALL: 0xffffffff,
  SHOW_ELEMENT: 0x1,
  SHOW_ATTRIBUTE: 0x2,
  SHOW_TEXT: 0x4,
  SHOW_CDATA_SECTION: 0x8,
  SHOW_ENTITY_REFERENCE: 0x10,
  SHOW_ENTITY: 0x20,
  SHOW_PROCESSING_INSTRUCTION: 0x40,
  SHOW_COMMENT: 0x80,
  SHOW_DOCUMENT: 0x100,
  SHOW_DOCUMENT_TYPE: 0x200,
  SHOW_DOCUMENT_FRAGMENT: 0x400,
  SHOW_NOTATION: 0x800,
} as const;

export type NodeFilter = ((node: Node) => number) | { acceptNode(node: Node): number };

/** The object of a callback interface is a function that only holds constants. */
export const NodeFilter: typeof CONSTANTS = (() => illegalConstructor()) as never;

Object.defineProperty(NodeFilter, 'name', { value: 'NodeFilter' });
for (const [name, value] of Object.entries(CONSTANTS))
  Object.defineProperty(NodeFilter, name, { value, enumerable: true });

export const TRAVERSAL: unique symbol = Symbol('traversal');

/** What a TreeWalker or a NodeIterator was asked to show. */
export class Traversal {
  readonly root: Node;
  readonly whatToShow: number;
  readonly filter: NodeFilter | null;
  private isFiltering = false;

  constructor(root: Node, whatToShow: unknown, filter: NodeFilter | null) {
    this.root = root;
    this.whatToShow = toUnsignedLong(whatToShow);
    if (filter !== null && Object(filter) !== filter) throw notOfType('NodeFilter', 'A traversal');
    this.filter = filter;
  }

  shows(kind: number): boolean {
    return (this.whatToShow & (1 << (kind - 1))) !== 0;
  }

  rejectReentry(): void {
    if (this.isFiltering)
      throw domException('InvalidStateError', 'A filter cannot move its own traversal.');
  }

  // https://dom.spec.whatwg.org/#concept-node-filter
  /** May run the program's filter, which may change any tree. */
  runFilter(node: Node): number {
    this.rejectReentry();
    if (!this.shows(kindOf(node))) return SKIP;
    const { filter } = this;
    if (filter === null) return ACCEPT;
    this.isFiltering = true;
    try {
      return (typeof filter === 'function' ? filter(node) : filter.acceptNode(node)) & 0xffff;
    } finally {
      this.isFiltering = false;
    }
  }
}
