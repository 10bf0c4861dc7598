import { toDictionary } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { createFixedList, defineFixedList } from '../../webidl/fixed-list';
import { defineInterface } from '../../webidl/interface';
import { BACKING, defineNumbers, inOrder, OwnNumbers, pick, type Backing } from './numbers';

export interface DOMRectInit {
  height?: number;
  width?: number;
  x?: number;
  y?: number;
}

/** Where a rectangle starts and ends on the x axis (0) or the y axis (1). */
function span(rect: DOMRectReadOnly, axis: number): number[] {
  const numbers = rect[BACKING].read();
  return [numbers[axis], numbers[axis] + numbers[axis + 2]];
}

export class DOMRectReadOnly {
  /** @internal */
  declare [BACKING]: Backing;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly width: number;
  declare readonly height: number;

  constructor(x: number = 0, y: number = 0, width: number = 0, height: number = 0) {
    this[BACKING] = new OwnNumbers([+x, +y, +width, +height]);
  }

  static fromRect(other: DOMRectInit = {}): DOMRectReadOnly {
    const { x, y, width, height } = toDictionary(other, 'The rectangle');
    return new DOMRectReadOnly(x, y, width, height);
  }

  get top(): number {
    return Math.min(...span(this, 1));
  }

  get right(): number {
    return Math.max(...span(this, 0));
  }

  get bottom(): number {
    return Math.max(...span(this, 1));
  }

  get left(): number {
    return Math.min(...span(this, 0));
  }

  toJSON(): unknown {
    return pick(this, 'x y width height top right bottom left');
  }
}

export class DOMRect extends DOMRectReadOnly {
  declare x: number;
  declare y: number;
  declare width: number;
  declare height: number;

  static override fromRect(other: DOMRectInit = {}): DOMRect {
    const { x, y, width, height } = toDictionary(other, 'The rectangle');
    return new DOMRect(x, y, width, height);
  }
}

defineNumbers(DOMRectReadOnly, DOMRect, inOrder('x y width height'));
defineInterface(DOMRectReadOnly);
defineInterface(DOMRect);

export interface DOMRectList {
  readonly length: number;
  item(index: number): DOMRect | null;
  [index: number]: DOMRect;
  [Symbol.iterator](): ArrayIterator<DOMRect>;
}

export class DOMRectList {
  constructor() {
    illegalConstructor();
  }
}

defineFixedList(DOMRectList);

export function createEmptyRectList(): DOMRectList {
  return createFixedList(DOMRectList, []);
}
