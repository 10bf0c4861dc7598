// A matrix is 16 numbers, column by column from m11 and m12 to m44, and then 1 if it is 2D or else 0.

import type { Numbers } from './numbers';

export const IS_2D = 16;
/** Where a, b, c, d, e and f are. */
export const AFFINE_INDICES: Numbers = [0, 1, 4, 5, 12, 13];

export function affine(a: number, b: number, c: number, d: number, e: number, f: number): Numbers {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1, 1];
}

export const IDENTITY: Numbers = affine(1, 0, 0, 1, 0, 0);

export function toAffine(matrix: Numbers): number[] {
  return AFFINE_INDICES.map((index) => matrix[index]);
}

export function multiply(left: Numbers, right: Numbers): Numbers {
  if (left[IS_2D] && right[IS_2D]) {
    // With all 16, an infinite element would make NaN of the zeros.
    const [[a, b, c, d, e, f], [g, h, i, j, k, l]] = [toAffine(left), toAffine(right)];
    return affine(
      a * g + c * h,
      b * g + d * h,
      a * i + c * j,
      b * i + d * j,
      a * k + c * l + e,
      b * k + d * l + f,
    );
  }
  const columns = [0, 4, 8, 12].flatMap((at) => transformPoint(left, right.slice(at, at + 4)));
  return [...columns, 0];
}

export function transformPoint(matrix: Numbers, [x, y, z, w]: Numbers): number[] {
  return [0, 1, 2, 3].map(
    (row) => matrix[row] * x + matrix[row + 4] * y + matrix[row + 8] * z + matrix[row + 12] * w,
  );
}

export function translation(x: number, y: number, z: number): Numbers {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1, Number(z === 0)];
}

export function scaling(x: number, y: number, z: number): Numbers {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1, Number(z === 1)];
}

/** Exact at quarter turns, so that `rotate(90)` has no 6e-17 in it. */
function sineAndCosine(degrees: number): [number, number] {
  if (degrees % 90 !== 0) {
    const radians = ((degrees % 360) * Math.PI) / 180;
    return [Math.sin(radians), Math.cos(radians)];
  }
  const quarters = (((degrees / 90) % 4) + 4) % 4;
  return [[0, 1, 0, -1][quarters], [1, 0, -1, 0][quarters]];
}

// https://drafts.csswg.org/css-transforms-2/#Rotate3dDefined
export function rotation(axisX: number, axisY: number, axisZ: number, degrees: number): Numbers {
  const length = Math.hypot(axisX, axisY, axisZ);
  if (length === 0) return IDENTITY;
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  const [s, c] = sineAndCosine(degrees);
  if (x === 0 && y === 0) return affine(c, z * s + 0, 0 - z * s, c, 0, 0);
  const t = 1 - c;
  return [
    [c + x * x * t, x * y * t + z * s, x * z * t - y * s, 0],
    [x * y * t - z * s, c + y * y * t, y * z * t + x * s, 0],
    [x * z * t + y * s, y * z * t - x * s, c + z * z * t, 0],
    [0, 0, 0, 1, 0],
  ].flat();
}

export function skewing(x: number, y: number): Numbers {
  return affine(1, Math.tan((y * Math.PI) / 180), Math.tan((x * Math.PI) / 180), 1, 0, 0);
}

const NOT_INVERTIBLE: Numbers = [...Array<number>(16).fill(NaN), 0];

function cofactor(matrix: Numbers, index: number): number {
  const [column, row] = [index >> 2, index & 3];
  const [a, b, c, d, e, f, g, h, i] = matrix.filter(
    (_, at) => at < 16 && at >> 2 !== column && (at & 3) !== row,
  );
  const minor = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  return (column + row) % 2 === 0 ? minor : -minor;
}

export function invert(matrix: Numbers): Numbers {
  const cofactors = Array.from({ length: 16 }, (_, index) => cofactor(matrix, index));
  const determinant = [0, 1, 2, 3].reduce((sum, at) => sum + matrix[at] * cofactors[at], 0);
  if (determinant === 0 || !Number.isFinite(determinant)) return NOT_INVERTIBLE;
  // Adding zero turns -0 into 0.
  const inverse = cofactors.map((_, at) => cofactors[(at & 3) * 4 + (at >> 2)] / determinant + 0);
  return [...inverse, matrix[IS_2D]];
}
