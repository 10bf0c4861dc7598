import { takeConstructorDocument } from '../algorithms/construct';
import { contextOrBody, parseFragmentFor } from '../algorithms/fragment-parsing';
import type { DocumentFragment } from '../document-fragment';
import type { Element } from '../element';
import type { Node } from '../node';
import { isCharacterData, nodeDocument, notOfType, parentOf, toNode } from '../node-checks';
import { requireArguments, soleString, toUnsignedLong } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { withReactions } from '../reactions';
import { AbstractRange, BOUNDS } from './abstract-range';
import {
  comparePoints,
  pathsToCommonAncestor,
  isInSameTree,
  pointAfter,
  pointAt,
  pointAtEnd,
  pointBefore,
  type Point,
} from './boundary-point';
import {
  contentsAsFragment,
  deleteContents,
  insertNode,
  surroundContents,
  textOf,
} from './contents';
import { LiveBounds } from './live-bounds';

const CONSTANTS = { START_TO_START: 0, START_TO_END: 1, END_TO_END: 2, END_TO_START: 3 } as const;

type RangeConstants = typeof CONSTANTS;

function isInOrder(start: Point, end: Point): boolean {
  return isInSameTree(start.node, end.node) && comparePoints(start, end) <= 0;
}

// https://dom.spec.whatwg.org/#concept-range-bp-set
function setStart(bounds: LiveBounds, start: Point): void {
  const { end } = bounds;
  bounds.set(start, isInOrder(start, end) ? end : start);
}

// https://dom.spec.whatwg.org/#concept-range-bp-set
function setEnd(bounds: LiveBounds, end: Point): void {
  const { start } = bounds;
  bounds.set(isInOrder(start, end) ? start : end, end);
}

/** -1, 0 or 1 as a point in the range's tree is before, in or after the range. */
function sideOf({ start, end }: LiveBounds, point: Point): number {
  return comparePoints(point, start) < 0 ? -1 : Math.max(comparePoints(point, end), 0);
}

function requireSameTree(bounds: LiveBounds, node: Node): void {
  if (!isInSameTree(bounds.startContainer, node))
    throw domException('WrongDocumentError', 'The argument is not in the tree of the range.');
}

function parsingContextAt(node: Node): Element {
  return contextOrBody(isCharacterData(node) ? parentOf(node) : node, nodeDocument(node));
}

export function createRange(start: Point, end: Point): Range {
  const range = Object.create(Range.prototype) as Range;
  range[BOUNDS] = new LiveBounds(start, end);
  return range;
}

export interface Range extends RangeConstants {}

export class Range extends AbstractRange {
  /** @internal */
  declare [BOUNDS]: LiveBounds;

  declare static readonly START_TO_START: 0;
  declare static readonly START_TO_END: 1;
  declare static readonly END_TO_END: 2;
  declare static readonly END_TO_START: 3;

  constructor() {
    super();
    const point = pointAt(takeConstructorDocument(), 0);
    this[BOUNDS] = new LiveBounds(point, point);
  }

  get commonAncestorContainer(): Node {
    const { start, end } = this[BOUNDS];
    return pathsToCommonAncestor(start.node, end.node).ancestor;
  }

  setStart(node: Node, offset: number): void {
    requireArguments(arguments.length, 2, 'setStart');
    setStart(this[BOUNDS], pointAt(toNode(node, 'setStart'), toUnsignedLong(offset)));
  }

  setEnd(node: Node, offset: number): void {
    requireArguments(arguments.length, 2, 'setEnd');
    setEnd(this[BOUNDS], pointAt(toNode(node, 'setEnd'), toUnsignedLong(offset)));
  }

  setStartBefore(node: Node): void {
    setStart(this[BOUNDS], pointBefore(toNode(node, 'setStartBefore')));
  }

  setStartAfter(node: Node): void {
    setStart(this[BOUNDS], pointAfter(toNode(node, 'setStartAfter')));
  }

  setEndBefore(node: Node): void {
    setEnd(this[BOUNDS], pointBefore(toNode(node, 'setEndBefore')));
  }

  setEndAfter(node: Node): void {
    setEnd(this[BOUNDS], pointAfter(toNode(node, 'setEndAfter')));
  }

  collapse(toStart: boolean = false): void {
    const point = toStart ? this[BOUNDS].start : this[BOUNDS].end;
    this[BOUNDS].set(point, point);
  }

  // https://dom.spec.whatwg.org/#concept-range-select
  selectNode(node: Node): void {
    this[BOUNDS].set(pointBefore(toNode(node, 'selectNode')), pointAfter(node));
  }

  selectNodeContents(node: Node): void {
    this[BOUNDS].set(pointAt(toNode(node, 'selectNodeContents'), 0), pointAtEnd(node));
  }

  // https://dom.spec.whatwg.org/#dom-range-compareboundarypoints
  compareBoundaryPoints(how: number, sourceRange: Range): number {
    const which = how & 0xffff;
    const [mine, theirs] = [this[BOUNDS], sourceRange?.[BOUNDS]];
    if (!(theirs instanceof LiveBounds)) throw notOfType('Range', 'compareBoundaryPoints');
    if (which > CONSTANTS.END_TO_START)
      throw domException('NotSupportedError', `${which} names no pair of boundary points.`);
    requireSameTree(mine, theirs.startContainer);
    const usesMyEnd = which === CONSTANTS.START_TO_END || which === CONSTANTS.END_TO_END;
    const usesTheirEnd = which >= CONSTANTS.END_TO_END;
    return comparePoints(
      usesMyEnd ? mine.end : mine.start,
      usesTheirEnd ? theirs.end : theirs.start,
    );
  }

  deleteContents(): void {
    deleteContents(this[BOUNDS]);
  }

  extractContents(): DocumentFragment {
    return contentsAsFragment(this[BOUNDS], true);
  }

  // https://dom.spec.whatwg.org/#concept-range-clone
  cloneContents(): DocumentFragment {
    return contentsAsFragment(this[BOUNDS], false);
  }

  insertNode(node: Node): void {
    insertNode(this[BOUNDS], toNode(node, 'insertNode'));
  }

  surroundContents(newParent: Node): void {
    surroundContents(this[BOUNDS], toNode(newParent, 'surroundContents'));
  }

  cloneRange(): Range {
    return createRange(this[BOUNDS].start, this[BOUNDS].end);
  }

  /** Does nothing, as the standard says. */
  detach(): void {}

  // https://dom.spec.whatwg.org/#dom-range-ispointinrange
  isPointInRange(node: Node, offset: number): boolean {
    requireArguments(arguments.length, 2, 'isPointInRange');
    const [container, index] = [toNode(node, 'isPointInRange'), toUnsignedLong(offset)];
    const bounds = this[BOUNDS];
    if (!isInSameTree(bounds.startContainer, container)) return false;
    return sideOf(bounds, pointAt(container, index)) === 0;
  }

  // https://dom.spec.whatwg.org/#dom-range-comparepoint
  comparePoint(node: Node, offset: number): number {
    requireArguments(arguments.length, 2, 'comparePoint');
    const [container, index] = [toNode(node, 'comparePoint'), toUnsignedLong(offset)];
    requireSameTree(this[BOUNDS], container);
    return sideOf(this[BOUNDS], pointAt(container, index));
  }

  // https://dom.spec.whatwg.org/#dom-range-intersectsnode
  intersectsNode(node: Node): boolean {
    const { start, end } = this[BOUNDS];
    if (!isInSameTree(start.node, toNode(node, 'intersectsNode'))) return false;
    if (parentOf(node) === null) return true;
    return comparePoints(pointBefore(node), end) < 0 && comparePoints(pointAfter(node), start) > 0;
  }

  // https://html.spec.whatwg.org/#dom-range-createcontextualfragment
  createContextualFragment(string: string): DocumentFragment {
    const markup = soleString(arguments.length, string, 'createContextualFragment');
    const context = parsingContextAt(this[BOUNDS].startContainer);
    return withReactions(() => parseFragmentFor(context, markup));
  }

  override toString(): string {
    return textOf(this[BOUNDS]);
  }
}

defineInterface(Range, { constants: CONSTANTS });
