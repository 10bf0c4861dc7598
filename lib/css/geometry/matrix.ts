import { isFloat32Array, isFloat64Array } from 'node:util/types';
import { notOfType } from '../../dom/node-checks';
import { soleString, toDOMString } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { defineInterface, type Interface } from '../../webidl/interface';
import {
  ELEMENT_NAMES,
  fromMatrixInit,
  type AffineName,
  type DOMMatrixInit,
  type ElementName,
} from './matrix-init';
import {
  affine,
  AFFINE_INDICES,
  IDENTITY,
  invert,
  IS_2D,
  multiply,
  rotation,
  scaling,
  skewing,
  toAffine,
  transformPoint,
  translation,
} from './matrix-math';
import {
  BACKING,
  createBacked,
  defineNumbers,
  OwnNumbers,
  pick,
  type Backing,
  type Numbers,
} from './numbers';
import { parseMatrix } from './parse-matrix';
import { DOMPoint, type DOMPointInit } from './point';

function fromSequence(values: Iterable<number>): Numbers {
  const numbers = Array.from(values, (value) => +value);
  if (numbers.length === 16) return [...numbers, 0];
  if (numbers.length === 6) return affine(...(numbers as Parameters<typeof affine>));
  throw new TypeError(`A matrix needs 6 or 16 numbers, but got ${numbers.length}.`);
}

function fromArray(
  array: Iterable<number>,
  type: string,
  accepts: (value: unknown) => boolean,
): Numbers {
  if (accepts(array)) return fromSequence(array);
  throw notOfType(type, `from${type}`);
}

function create<T extends DOMMatrixReadOnly>(target: Interface<T>, numbers: Numbers): T {
  return createBacked(target, new OwnNumbers(numbers));
}

function copyOf(matrix: DOMMatrixReadOnly): DOMMatrix {
  return create(DOMMatrix, matrix[BACKING].read());
}

function postMultiply(matrix: DOMMatrix, ...factors: Numbers[]): DOMMatrix {
  matrix[BACKING].write(factors.reduce(multiply, matrix[BACKING].read()));
  return matrix;
}

export interface DOMMatrixReadOnly extends Readonly<Record<AffineName | ElementName, number>> {}

export class DOMMatrixReadOnly {
  /** @internal */
  declare [BACKING]: Backing;

  constructor(init: string | number[] = '') {
    const isSequence = Object(init) === init && Symbol.iterator in (init as object);
    const numbers = isSequence ? fromSequence(init as number[]) : parseMatrix(toDOMString(init));
    this[BACKING] = new OwnNumbers(numbers);
  }

  static fromMatrix(other: DOMMatrixInit = {}): DOMMatrixReadOnly {
    return create(DOMMatrixReadOnly, fromMatrixInit(other));
  }

  static fromFloat32Array(array32: Float32Array): DOMMatrixReadOnly {
    return create(DOMMatrixReadOnly, fromArray(array32, 'Float32Array', isFloat32Array));
  }

  static fromFloat64Array(array64: Float64Array): DOMMatrixReadOnly {
    return create(DOMMatrixReadOnly, fromArray(array64, 'Float64Array', isFloat64Array));
  }

  get is2D(): boolean {
    return this[BACKING].read()[IS_2D] === 1;
  }

  get isIdentity(): boolean {
    return this[BACKING].read().every((value, at) => at === IS_2D || value === IDENTITY[at]);
  }

  translate(tx: number = 0, ty: number = 0, tz: number = 0): DOMMatrix {
    return copyOf(this).translateSelf(tx, ty, tz);
  }

  scale(
    scaleX: number = 1,
    scaleY: number = scaleX,
    scaleZ: number = 1,
    originX: number = 0,
    originY: number = 0,
    originZ: number = 0,
  ): DOMMatrix {
    return copyOf(this).scaleSelf(scaleX, scaleY, scaleZ, originX, originY, originZ);
  }

  scaleNonUniform(scaleX: number = 1, scaleY: number = 1): DOMMatrix {
    return copyOf(this).scaleSelf(scaleX, scaleY);
  }

  scale3d(
    scale: number = 1,
    originX: number = 0,
    originY: number = 0,
    originZ: number = 0,
  ): DOMMatrix {
    return copyOf(this).scale3dSelf(scale, originX, originY, originZ);
  }

  rotate(rotX: number = 0, rotY?: number, rotZ?: number): DOMMatrix {
    return copyOf(this).rotateSelf(rotX, rotY, rotZ);
  }

  rotateFromVector(x: number = 0, y: number = 0): DOMMatrix {
    return copyOf(this).rotateFromVectorSelf(x, y);
  }

  rotateAxisAngle(x: number = 0, y: number = 0, z: number = 0, angle: number = 0): DOMMatrix {
    return copyOf(this).rotateAxisAngleSelf(x, y, z, angle);
  }

  skewX(sx: number = 0): DOMMatrix {
    return copyOf(this).skewXSelf(sx);
  }

  skewY(sy: number = 0): DOMMatrix {
    return copyOf(this).skewYSelf(sy);
  }

  multiply(other: DOMMatrixInit = {}): DOMMatrix {
    return copyOf(this).multiplySelf(other);
  }

  flipX(): DOMMatrix {
    return copyOf(this).scaleSelf(-1, 1);
  }

  flipY(): DOMMatrix {
    return copyOf(this).scaleSelf(1, -1);
  }

  inverse(): DOMMatrix {
    return copyOf(this).invertSelf();
  }

  transformPoint(point: DOMPointInit = {}): DOMPoint {
    const numbers = DOMPoint.fromPoint(point)[BACKING].read();
    return new DOMPoint(...transformPoint(this[BACKING].read(), numbers));
  }

  // These two types say `Float32Array<ArrayBuffer>` and its like in a way that TypeScript 5.6 can read.
  toFloat32Array(): ReturnType<Float32Array['slice']> {
    return new Float32Array(this[BACKING].read().slice(0, 16));
  }

  toFloat64Array(): ReturnType<Float64Array['slice']> {
    return new Float64Array(this[BACKING].read().slice(0, 16));
  }

  toJSON(): unknown {
    return pick(this, `a b c d e f ${ELEMENT_NAMES.join(' ')} is2D isIdentity`);
  }

  toString(): string {
    const numbers = this[BACKING].read();
    if (!numbers.every(Number.isFinite))
      throw domException('InvalidStateError', 'A matrix that is not finite has no text.');
    return numbers[IS_2D]
      ? `matrix(${toAffine(numbers).join(', ')})`
      : `matrix3d(${numbers.slice(0, 16).join(', ')})`;
  }
}

export interface DOMMatrix {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  f: number;
  m11: number;
  m12: number;
  m13: number;
  m14: number;
  m21: number;
  m22: number;
  m23: number;
  m24: number;
  m31: number;
  m32: number;
  m33: number;
  m34: number;
  m41: number;
  m42: number;
  m43: number;
  m44: number;
}

export class DOMMatrix extends DOMMatrixReadOnly {
  static override fromMatrix(other: DOMMatrixInit = {}): DOMMatrix {
    return copyOf(DOMMatrixReadOnly.fromMatrix(other));
  }

  static override fromFloat32Array(array32: Float32Array): DOMMatrix {
    return copyOf(DOMMatrixReadOnly.fromFloat32Array(array32));
  }

  static override fromFloat64Array(array64: Float64Array): DOMMatrix {
    return copyOf(DOMMatrixReadOnly.fromFloat64Array(array64));
  }

  multiplySelf(other: DOMMatrixInit = {}): DOMMatrix {
    return postMultiply(this, fromMatrixInit(other));
  }

  preMultiplySelf(other: DOMMatrixInit = {}): DOMMatrix {
    this[BACKING].write(multiply(fromMatrixInit(other), this[BACKING].read()));
    return this;
  }

  translateSelf(tx: number = 0, ty: number = 0, tz: number = 0): DOMMatrix {
    return postMultiply(this, translation(+tx, +ty, +tz));
  }

  scaleSelf(
    scaleX: number = 1,
    scaleY: number = scaleX,
    scaleZ: number = 1,
    originX: number = 0,
    originY: number = 0,
    originZ: number = 0,
  ): DOMMatrix {
    const [x, y, z] = [+originX, +originY, +originZ];
    return postMultiply(
      this,
      translation(x, y, z),
      scaling(+scaleX, +scaleY, +scaleZ),
      translation(-x, -y, -z),
    );
  }

  scale3dSelf(
    scale: number = 1,
    originX: number = 0,
    originY: number = 0,
    originZ: number = 0,
  ): DOMMatrix {
    return this.scaleSelf(scale, scale, scale, originX, originY, originZ);
  }

  /** A sole angle is about the z axis. */
  rotateSelf(rotX: number = 0, rotY?: number, rotZ?: number): DOMMatrix {
    const isSole = rotY === undefined && rotZ === undefined;
    const [x, y, z] = isSole ? [0, 0, +rotX] : [+rotX, +(rotY ?? 0), +(rotZ ?? 0)];
    const factors = [rotation(0, 0, 1, z)];
    if (y !== 0) factors.push(rotation(0, 1, 0, y));
    if (x !== 0) factors.push(rotation(1, 0, 0, x));
    return postMultiply(this, ...factors);
  }

  rotateFromVectorSelf(x: number = 0, y: number = 0): DOMMatrix {
    // Adding zero turns -0 into 0, whose angle is not a half turn.
    return postMultiply(this, rotation(0, 0, 1, (Math.atan2(+y + 0, +x + 0) * 180) / Math.PI));
  }

  rotateAxisAngleSelf(x: number = 0, y: number = 0, z: number = 0, angle: number = 0): DOMMatrix {
    return postMultiply(this, rotation(+x, +y, +z, +angle));
  }

  skewXSelf(sx: number = 0): DOMMatrix {
    return postMultiply(this, skewing(+sx, 0));
  }

  skewYSelf(sy: number = 0): DOMMatrix {
    return postMultiply(this, skewing(0, +sy));
  }

  invertSelf(): DOMMatrix {
    this[BACKING].write(invert(this[BACKING].read()));
    return this;
  }

  setMatrixValue(transformList: string): DOMMatrix {
    this[BACKING].write(parseMatrix(soleString(arguments.length, transformList, 'setMatrixValue')));
    return this;
  }
}

function withElement(numbers: Numbers, index: number, value: number): Numbers {
  const staysFlat = AFFINE_INDICES.includes(index) || value === IDENTITY[index];
  return numbers.with(index, value).with(IS_2D, staysFlat ? numbers[IS_2D] : 0);
}

defineNumbers(
  DOMMatrixReadOnly,
  DOMMatrix,
  [
    ...AFFINE_INDICES.map((index, at): [string, number] => ['abcdef'[at], index]),
    ...ELEMENT_NAMES.map((name, index): [string, number] => [name, index]),
  ],
  withElement,
);
defineInterface(DOMMatrixReadOnly);
defineInterface(DOMMatrix);
