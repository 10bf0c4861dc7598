import { toDictionary } from '../../webidl/conversions';
import { defineInterface } from '../../webidl/interface';
import { DOMPoint, type DOMPointInit } from './point';
import { DOMRect, type DOMRectInit } from './rect';

export interface DOMQuadInit {
  p1?: DOMPointInit;
  p2?: DOMPointInit;
  p3?: DOMPointInit;
  p4?: DOMPointInit;
}

const CORNERS: unique symbol = Symbol('corners');

export class DOMQuad {
  /** @internal */
  declare [CORNERS]: DOMPoint[];

  constructor(
    p1: DOMPointInit = {},
    p2: DOMPointInit = {},
    p3: DOMPointInit = {},
    p4: DOMPointInit = {},
  ) {
    this[CORNERS] = [p1, p2, p3, p4].map((point) => DOMPoint.fromPoint(point));
  }

  static fromRect(other: DOMRectInit = {}): DOMQuad {
    const { x, y, width, height } = DOMRect.fromRect(other);
    return new DOMQuad(
      { x, y },
      { x: x + width, y },
      { x: x + width, y: y + height },
      { x, y: y + height },
    );
  }

  static fromQuad(other: DOMQuadInit = {}): DOMQuad {
    const { p1, p2, p3, p4 } = toDictionary(other, 'The quadrilateral');
    return new DOMQuad(p1, p2, p3, p4);
  }

  get p1(): DOMPoint {
    return this[CORNERS][0];
  }

  get p2(): DOMPoint {
    return this[CORNERS][1];
  }

  get p3(): DOMPoint {
    return this[CORNERS][2];
  }

  get p4(): DOMPoint {
    return this[CORNERS][3];
  }

  getBounds(): DOMRect {
    const [xs, ys] = [this[CORNERS].map(({ x }) => x), this[CORNERS].map(({ y }) => y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return new DOMRect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
  }

  toJSON(): unknown {
    const [p1, p2, p3, p4] = this[CORNERS];
    return { p1, p2, p3, p4 };
  }
}

defineInterface(DOMQuad);
