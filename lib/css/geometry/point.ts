import { toDictionary } from '../../webidl/conversions';
import { defineInterface } from '../../webidl/interface';
import { fromMatrixInit, type DOMMatrixInit } from './matrix-init';
import { transformPoint } from './matrix-math';
import { BACKING, defineNumbers, inOrder, OwnNumbers, pick, type Backing } from './numbers';

export interface DOMPointInit {
  w?: number;
  x?: number;
  y?: number;
  z?: number;
}

export class DOMPointReadOnly {
  /** @internal */
  declare [BACKING]: Backing;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly w: number;

  constructor(x: number = 0, y: number = 0, z: number = 0, w: number = 1) {
    this[BACKING] = new OwnNumbers([+x, +y, +z, +w]);
  }

  static fromPoint(other: DOMPointInit = {}): DOMPointReadOnly {
    const { x, y, z, w } = toDictionary(other, 'The point');
    return new DOMPointReadOnly(x, y, z, w);
  }

  matrixTransform(matrix: DOMMatrixInit = {}): DOMPoint {
    return new DOMPoint(...transformPoint(fromMatrixInit(matrix), this[BACKING].read()));
  }

  toJSON(): unknown {
    return pick(this, 'x y z w');
  }
}

export class DOMPoint extends DOMPointReadOnly {
  declare x: number;
  declare y: number;
  declare z: number;
  declare w: number;

  static override fromPoint(other: DOMPointInit = {}): DOMPoint {
    const { x, y, z, w } = toDictionary(other, 'The point');
    return new DOMPoint(x, y, z, w);
  }
}

defineNumbers(DOMPointReadOnly, DOMPoint, inOrder('x y z w'));
defineInterface(DOMPointReadOnly);
defineInterface(DOMPoint);
