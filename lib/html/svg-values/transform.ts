// https://drafts.csswg.org/css-transforms-1/#svg-syntax

import type { DOMMatrix } from '../../css/geometry';
import type { DOMMatrix2DInit } from '../../css/geometry/matrix-init';
import type { Numbers } from '../../css/geometry/numbers';
import { loadGeometry } from '../../css/load-geometry';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { createValueObject, ownValue, VALUE, type ValueBacking } from './backing';
import { TRANSFORM_CONSTANTS, type TransformConstants } from './generated/constants';
import { formatNumbers, Scanner, toFloat } from './numbers';

const { affine, createBacked, fromMatrix2DInit, multiply, toAffine } = loadGeometry();

/** A function with all its arguments. */
export interface Transform {
  name: string;
  values: Numbers;
}

/** In the order of their constants, from 1, with the numbers of arguments that each takes. */
const ARITIES = new Map([
  ['matrix', [6]],
  ['translate', [1, 2]],
  ['scale', [1, 2]],
  ['rotate', [1, 3]],
  ['skewX', [1]],
  ['skewY', [1]],
]);

function matrixOf({ name, values }: Transform): Numbers {
  const [first, second, third] = values;
  const radians = (first * Math.PI) / 180;
  switch (name) {
    case 'translate':
      return affine(1, 0, 0, 1, first, second);
    case 'scale':
      return affine(first, 0, 0, second, 0, 0);
    case 'rotate': {
      const [sine, cosine] = [Math.sin(radians), Math.cos(radians)];
      return multiply(
        affine(cosine, sine, 0 - sine, cosine, second, third),
        affine(1, 0, 0, 1, -second, -third),
      );
    }
    case 'skewX':
      return affine(1, 0, Math.tan(radians), 1, 0, 0);
    case 'skewY':
      return affine(1, Math.tan(radians), 0, 1, 0, 0);
    default:
      return affine(...(values as Parameters<typeof affine>));
  }
}

function fromMatrix(matrix: Numbers): Transform {
  return { name: 'matrix', values: toAffine(matrix) };
}

export function productOf(transforms: Transform[]): Transform {
  return fromMatrix(transforms.map(matrixOf).reduce(multiply));
}

export function parseTransforms(text: string): Transform[] | null {
  const [scanner, transforms] = [new Scanner(text), [] as Transform[]];
  while (!scanner.isAtEnd) {
    const name =
      scanner
        .take(/[a-zA-Z]+[\t\n\f\r ]*\((?![\t\n\f\r ]*,)/y)
        ?.slice(0, -1)
        .trim() ?? '';
    const values = scanner.takeNumbers();
    if (!ARITIES.get(name)?.includes(values.length) || scanner.take(/\)/y) === null) return null;
    if (values.length === 1 && name === 'rotate') values.push(0, 0);
    else if (values.length === 1 && !name.startsWith('skew'))
      values.push(name === 'scale' ? values[0] : 0);
    transforms.push({ name, values });
  }
  return transforms;
}

export function serializeTransform({ name, values }: Transform): string {
  const isAboutOrigin = name === 'rotate' && values[1] === 0 && values[2] === 0;
  return `${name}(${formatNumbers(isAboutOrigin ? values.slice(0, 1) : values)})`;
}

function setFunction(transform: SVGTransform, name: string, ...values: unknown[]): void {
  transform[VALUE].write({ name, values: values.map(toFloat) });
}

const matrices = new WeakMap<SVGTransform, DOMMatrix>();

export interface SVGTransform extends TransformConstants {}

export class SVGTransform {
  /** @internal */
  declare [VALUE]: ValueBacking<Transform>;

  constructor() {
    illegalConstructor();
  }

  get type(): number {
    return [...ARITIES.keys()].indexOf(this[VALUE].read().name) + 1;
  }

  /** A change to it makes this transform a `matrix()`. */
  get matrix(): DOMMatrix {
    if (!matrices.has(this)) {
      const backing = {
        read: () => matrixOf(this[VALUE].read()),
        write: (numbers: Numbers) => this[VALUE].write(fromMatrix(numbers)),
      };
      matrices.set(this, createBacked(loadGeometry().DOMMatrix, backing));
    }
    return matrices.get(this)!;
  }

  get angle(): number {
    const { name, values } = this[VALUE].read();
    return name === 'rotate' || name.startsWith('skew') ? values[0] : 0;
  }

  setMatrix(matrix: DOMMatrix2DInit = {}): void {
    this[VALUE].write(fromMatrix(fromMatrix2DInit(matrix)));
  }

  setTranslate(tx: number, ty: number): void {
    setFunction(this, 'translate', tx, ty);
  }

  setScale(sx: number, sy: number): void {
    setFunction(this, 'scale', sx, sy);
  }

  setRotate(angle: number, cx: number, cy: number): void {
    setFunction(this, 'rotate', angle, cx, cy);
  }

  setSkewX(angle: number): void {
    setFunction(this, 'skewX', angle);
  }

  setSkewY(angle: number): void {
    setFunction(this, 'skewY', angle);
  }
}

defineInterface(SVGTransform, { constants: TRANSFORM_CONSTANTS });

export function createTransform(matrix: DOMMatrix2DInit): SVGTransform {
  return createValueObject(SVGTransform, ownValue(fromMatrix(fromMatrix2DInit(matrix))));
}
