// A window's selection. No user can change it, so it is a range with a direction.

import type { Document } from '../document';
import type { Node } from '../node';
import { isCharacterData, notOfType, toNode, toNullableNode } from '../node-checks';
import { sameObject } from '../rare-data';
import { RARE } from '../slots';
import { requireArguments, toUnsignedLong } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { BOUNDS } from './abstract-range';
import {
  comparePoints,
  isInSameTree,
  offsetOf,
  pointAmongChildren,
  pointAt,
  pointAtEnd,
  type Point,
} from './boundary-point';
import { deleteContents, textOf } from './contents';
import { LiveBounds } from './live-bounds';
import { createRange, type Range } from './range';

const SELECTED: unique symbol = Symbol('selected');

function isSamePoint(old: Point | undefined, next: Point): boolean {
  return old?.node === next.node && comparePoints(old, next) === 0;
}

export class Selected {
  readonly document: Document;
  isBackward = false;
  private chosen: Range | null = null;
  private readonly onChange: () => void;

  constructor(document: Document, onChange: () => void) {
    this.document = document;
    this.onChange = onChange;
  }

  /** A range that the program has moved out of the document is no longer selected. */
  get range(): Range | null {
    if (this.chosen && !this.covers(this.chosen[BOUNDS].startContainer)) this.chosen = null;
    return this.chosen;
  }

  get anchor(): Point | undefined {
    return this.range?.[BOUNDS][this.isBackward ? 'end' : 'start'];
  }

  get focus(): Point | undefined {
    return this.range?.[BOUNDS][this.isBackward ? 'start' : 'end'];
  }

  covers(node: Node): boolean {
    return isInSameTree(this.document, node);
  }

  requireBounds(): LiveBounds {
    const { range } = this;
    if (range === null) throw domException('InvalidStateError', 'Nothing is selected.');
    return range[BOUNDS];
  }

  choose(range: Range | null): void {
    if (range !== this.chosen) this.onChange();
    this.chosen = range;
    this.isBackward = false;
  }

  span(anchor: Point, focus: Point = anchor): void {
    if (!this.covers(anchor.node) || !this.covers(focus.node)) return;
    if (!isSamePoint(this.anchor, anchor) || !isSamePoint(this.focus, focus)) this.onChange();
    this.isBackward = comparePoints(anchor, focus) > 0;
    this.chosen = this.isBackward ? createRange(focus, anchor) : createRange(anchor, focus);
  }

  // https://w3c.github.io/selection-api/#dom-selection-collapse
  collapse(given: number, node: unknown, offset: unknown, member: string): void {
    requireArguments(given, 1, member);
    const [container, index] = [toNullableNode(node, member), toUnsignedLong(offset)];
    if (container === null) this.choose(null);
    else this.span(pointAt(container, index));
  }
}

function checkRange(range: Range, member: string): void {
  if (!(range?.[BOUNDS] instanceof LiveBounds)) throw notOfType('Range', member);
}

export class Selection {
  /** @internal */
  declare [SELECTED]: Selected;

  constructor() {
    illegalConstructor();
  }

  get anchorNode(): Node | null {
    return this[SELECTED].anchor?.node ?? null;
  }

  get anchorOffset(): number {
    const { anchor } = this[SELECTED];
    return anchor ? offsetOf(anchor) : 0;
  }

  get focusNode(): Node | null {
    return this[SELECTED].focus?.node ?? null;
  }

  get focusOffset(): number {
    const { focus } = this[SELECTED];
    return focus ? offsetOf(focus) : 0;
  }

  get isCollapsed(): boolean {
    return this[SELECTED].range?.[BOUNDS].isCollapsed ?? true;
  }

  get rangeCount(): number {
    return this[SELECTED].range ? 1 : 0;
  }

  get type(): string {
    const { range } = this[SELECTED];
    if (range === null) return 'None';
    return range[BOUNDS].isCollapsed ? 'Caret' : 'Range';
  }

  get direction(): string {
    const { range, isBackward } = this[SELECTED];
    if (range === null || range[BOUNDS].isCollapsed) return 'none';
    return isBackward ? 'backward' : 'forward';
  }

  getRangeAt(index: number): Range {
    requireArguments(arguments.length, 1, 'getRangeAt');
    const range = toUnsignedLong(index) === 0 ? this[SELECTED].range : null;
    if (range === null) throw domException('IndexSizeError', 'No range has this index.');
    return range;
  }

  // https://w3c.github.io/selection-api/#dom-selection-addrange
  addRange(range: Range): void {
    checkRange(range, 'addRange');
    const selected = this[SELECTED];
    if (selected.range === null && selected.covers(range[BOUNDS].startContainer))
      selected.choose(range);
  }

  removeRange(range: Range): void {
    checkRange(range, 'removeRange');
    if (range !== this[SELECTED].range)
      throw domException('NotFoundError', 'The range is not selected.');
    this[SELECTED].choose(null);
  }

  removeAllRanges(): void {
    this[SELECTED].choose(null);
  }

  empty(): void {
    this[SELECTED].choose(null);
  }

  collapse(node: Node | null, offset: number = 0): void {
    this[SELECTED].collapse(arguments.length, node, offset, 'collapse');
  }

  setPosition(node: Node | null, offset: number = 0): void {
    this[SELECTED].collapse(arguments.length, node, offset, 'setPosition');
  }

  collapseToStart(): void {
    this[SELECTED].span(this[SELECTED].requireBounds().start);
  }

  collapseToEnd(): void {
    this[SELECTED].span(this[SELECTED].requireBounds().end);
  }

  // https://w3c.github.io/selection-api/#dom-selection-extend
  extend(node: Node, offset: number = 0): void {
    const [container, index] = [toNode(node, 'extend'), toUnsignedLong(offset)];
    const selected = this[SELECTED];
    if (!selected.covers(container)) return;
    selected.requireBounds();
    selected.span(selected.anchor!, pointAt(container, index));
  }

  // https://w3c.github.io/selection-api/#dom-selection-setbaseandextent
  setBaseAndExtent(
    anchorNode: Node,
    anchorOffset: number,
    focusNode: Node,
    focusOffset: number,
  ): void {
    requireArguments(arguments.length, 4, 'setBaseAndExtent');
    const [anchor, from] = [toNode(anchorNode, 'setBaseAndExtent'), toUnsignedLong(anchorOffset)];
    const [focus, to] = [toNode(focusNode, 'setBaseAndExtent'), toUnsignedLong(focusOffset)];
    this[SELECTED].span(pointAt(anchor, from), pointAt(focus, to));
  }

  // https://w3c.github.io/selection-api/#dom-selection-selectallchildren
  selectAllChildren(node: Node): void {
    const start = pointAt(toNode(node, 'selectAllChildren'), 0);
    this[SELECTED].span(start, isCharacterData(node) ? start : pointAtEnd(node));
  }

  deleteFromDocument(): void {
    const { range } = this[SELECTED];
    if (range !== null) deleteContents(range[BOUNDS]);
  }

  // https://w3c.github.io/selection-api/#dom-selection-containsnode
  containsNode(node: Node, allowPartialContainment: boolean = false): boolean {
    const { range } = this[SELECTED];
    if (!this[SELECTED].covers(toNode(node, 'containsNode')) || range === null) return false;
    const { start, end } = range[BOUNDS];
    const [first, last] = [pointAmongChildren(node, null), pointAtEnd(node)];
    return allowPartialContainment
      ? comparePoints(start, last) <= 0 && comparePoints(end, first) >= 0
      : comparePoints(start, first) <= 0 && comparePoints(end, last) >= 0;
  }

  /** The text of the range. A browser would leave out what it does not render. */
  toString(): string {
    const { range } = this[SELECTED];
    return range === null ? '' : textOf(range[BOUNDS]);
  }
}

defineInterface(Selection);

/** `onChange` hears of what the selection's own methods change. */
export function createSelection(document: Document, onChange: () => void): Selection {
  const selection = Object.create(Selection.prototype) as Selection;
  selection[SELECTED] = sameObject(document, 'selected', () => new Selected(document, onChange));
  return selection;
}

/** The state behind the Selection of a document that has a window. Focusing changes it too. */
export function selectedIn(document: Document): Selected {
  return document[RARE]!.sameObjects!.get('selected') as Selected;
}
