import type { Node } from '../node';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';

export const BOUNDS: unique symbol = Symbol('bounds');

/** What both kinds of range can tell of their ends. */
export interface Bounds {
  readonly startContainer: Node;
  readonly startOffset: number;
  readonly endContainer: Node;
  readonly endOffset: number;
  readonly isCollapsed: boolean;
}

export class AbstractRange {
  /** @internal */
  declare [BOUNDS]: Bounds;

  constructor() {
    if (new.target === AbstractRange) illegalConstructor();
  }

  get startContainer(): Node {
    return this[BOUNDS].startContainer;
  }

  get startOffset(): number {
    return this[BOUNDS].startOffset;
  }

  get endContainer(): Node {
    return this[BOUNDS].endContainer;
  }

  get endOffset(): number {
    return this[BOUNDS].endOffset;
  }

  get collapsed(): boolean {
    return this[BOUNDS].isCollapsed;
  }
}

defineInterface(AbstractRange);
