import type { Node } from '../node';
import { requireArguments, toUnsignedLong } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { watchForChange, type ChangeSignal } from './changes';

const TYPES = {
  ANY_TYPE: 0,
  NUMBER_TYPE: 1,
  STRING_TYPE: 2,
  BOOLEAN_TYPE: 3,
  UNORDERED_NODE_ITERATOR_TYPE: 4,
  ORDERED_NODE_ITERATOR_TYPE: 5,
  UNORDERED_NODE_SNAPSHOT_TYPE: 6,
  ORDERED_NODE_SNAPSHOT_TYPE: 7,
  ANY_UNORDERED_NODE_TYPE: 8,
  FIRST_ORDERED_NODE_TYPE: 9,
};

/** Nodes are held as wrappers, which follow them through moves and collections. */
export type ResultValue = Node[] | boolean | number | string;

interface ResultState {
  readonly type: number;
  readonly value: ResultValue;
  /** Only an iterator has one. */
  readonly signal: ChangeSignal | null;
  nextIndex: number;
}

const STATE: unique symbol = Symbol('result');

/** The value, for a member that serves the types from `first` to `last`. */
function valueFor(
  { type, value }: ResultState,
  member: string,
  first: number,
  last = first,
): ResultValue {
  if (type >= first && type <= last) return value;
  throw new TypeError(`A result of ${Object.keys(TYPES)[type]} has no ${member}.`);
}

function snapshotFor(state: ResultState, member: string): Node[] {
  return valueFor(
    state,
    member,
    TYPES.UNORDERED_NODE_SNAPSHOT_TYPE,
    TYPES.ORDERED_NODE_SNAPSHOT_TYPE,
  ) as Node[];
}

// https://dom.spec.whatwg.org/#interface-xpathresult
export class XPathResult {
  declare static readonly ANY_TYPE: 0;
  declare static readonly NUMBER_TYPE: 1;
  declare static readonly STRING_TYPE: 2;
  declare static readonly BOOLEAN_TYPE: 3;
  declare static readonly UNORDERED_NODE_ITERATOR_TYPE: 4;
  declare static readonly ORDERED_NODE_ITERATOR_TYPE: 5;
  declare static readonly UNORDERED_NODE_SNAPSHOT_TYPE: 6;
  declare static readonly ORDERED_NODE_SNAPSHOT_TYPE: 7;
  declare static readonly ANY_UNORDERED_NODE_TYPE: 8;
  declare static readonly FIRST_ORDERED_NODE_TYPE: 9;

  declare readonly ANY_TYPE: 0;
  declare readonly NUMBER_TYPE: 1;
  declare readonly STRING_TYPE: 2;
  declare readonly BOOLEAN_TYPE: 3;
  declare readonly UNORDERED_NODE_ITERATOR_TYPE: 4;
  declare readonly ORDERED_NODE_ITERATOR_TYPE: 5;
  declare readonly UNORDERED_NODE_SNAPSHOT_TYPE: 6;
  declare readonly ORDERED_NODE_SNAPSHOT_TYPE: 7;
  declare readonly ANY_UNORDERED_NODE_TYPE: 8;
  declare readonly FIRST_ORDERED_NODE_TYPE: 9;

  /** @internal */
  declare [STATE]: ResultState;

  constructor() {
    illegalConstructor();
  }

  get resultType(): number {
    return this[STATE].type;
  }

  get numberValue(): number {
    return valueFor(this[STATE], 'numberValue', TYPES.NUMBER_TYPE) as number;
  }

  get stringValue(): string {
    return valueFor(this[STATE], 'stringValue', TYPES.STRING_TYPE) as string;
  }

  get booleanValue(): boolean {
    return valueFor(this[STATE], 'booleanValue', TYPES.BOOLEAN_TYPE) as boolean;
  }

  get singleNodeValue(): Node | null {
    const nodes = valueFor(
      this[STATE],
      'singleNodeValue',
      TYPES.ANY_UNORDERED_NODE_TYPE,
      TYPES.FIRST_ORDERED_NODE_TYPE,
    ) as Node[];
    return nodes[0] ?? null;
  }

  get invalidIteratorState(): boolean {
    return this[STATE].signal?.hasChanged ?? false;
  }

  get snapshotLength(): number {
    return snapshotFor(this[STATE], 'snapshotLength').length;
  }

  iterateNext(): Node | null {
    const state = this[STATE];
    const nodes = valueFor(
      state,
      'iterateNext',
      TYPES.UNORDERED_NODE_ITERATOR_TYPE,
      TYPES.ORDERED_NODE_ITERATOR_TYPE,
    ) as Node[];
    if (state.signal!.hasChanged)
      throw domException(
        'InvalidStateError',
        'The document has changed. Use a snapshot to edit in a loop.',
      );
    return state.nextIndex < nodes.length ? nodes[state.nextIndex++] : null;
  }

  snapshotItem(index: number): Node | null {
    requireArguments(arguments.length, 1, 'snapshotItem');
    const position = toUnsignedLong(index);
    return snapshotFor(this[STATE], 'snapshotItem')[position] ?? null;
  }
}

defineInterface(XPathResult, { constants: TYPES });

function naturalType(value: ResultValue): number {
  if (typeof value === 'object') return TYPES.UNORDERED_NODE_ITERATOR_TYPE;
  if (typeof value === 'number') return TYPES.NUMBER_TYPE;
  return typeof value === 'string' ? TYPES.STRING_TYPE : TYPES.BOOLEAN_TYPE;
}

/** A change to the document of `watched` ends an iterator. An unknown type is `ANY_TYPE`. */
export function createResult(value: ResultValue, wanted: number, watched: Node): XPathResult {
  const isAny = wanted === TYPES.ANY_TYPE || wanted > TYPES.FIRST_ORDERED_NODE_TYPE;
  const type = isAny ? naturalType(value) : wanted;
  if (type > TYPES.BOOLEAN_TYPE && typeof value !== 'object')
    throw new TypeError(`The expression gives a ${typeof value}, which cannot become nodes.`);
  const isIterator =
    type === TYPES.UNORDERED_NODE_ITERATOR_TYPE || type === TYPES.ORDERED_NODE_ITERATOR_TYPE;
  const result = Object.create(XPathResult.prototype) as XPathResult;
  result[STATE] = {
    type,
    value,
    signal: isIterator ? watchForChange(watched) : null,
    nextIndex: 0,
  };
  return result;
}
