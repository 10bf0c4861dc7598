// The dictionaries that stand for a matrix.

import { toDictionary } from '../../webidl/conversions';
import { AFFINE_INDICES, IDENTITY, IS_2D } from './matrix-math';
import type { Numbers } from './numbers';

type Digit = 1 | 2 | 3 | 4;
export type ElementName = `m${Digit}${Digit}`;
export type AffineName = 'a' | 'b' | 'c' | 'd' | 'e' | 'f';

export interface DOMMatrix2DInit extends Partial<
  Record<AffineName | `m${1 | 2 | 4}${1 | 2}`, number>
> {}

export interface DOMMatrixInit extends DOMMatrix2DInit, Partial<Record<ElementName, number>> {
  is2D?: boolean;
}

export const ELEMENT_NAMES: ElementName[] = Array.from(
  { length: 16 },
  (_, index) => `m${(index >> 2) + 1}${(index & 3) + 1}` as ElementName,
);

// https://drafts.csswg.org/geometry/#matrix-validate-and-fixup-2d
export function fromMatrix2DInit(value: DOMMatrix2DInit | undefined): Numbers {
  const init: DOMMatrixInit = toDictionary(value, 'The matrix');
  const matrix = [...IDENTITY];
  AFFINE_INDICES.forEach((index, at) => {
    const [alias, name] = ['abcdef'[at] as AffineName, ELEMENT_NAMES[index]];
    const given = [init[name], init[alias]].filter((one) => one !== undefined).map((one) => +one);
    if (given.length === 2 && ![given[0]].includes(given[1]))
      throw new TypeError(`The matrix has different values for ${alias} and ${name}.`);
    matrix[index] = given[0] ?? matrix[index];
  });
  return matrix;
}

// https://drafts.csswg.org/geometry/#matrix-validate-and-fixup
export function fromMatrixInit(value: DOMMatrixInit | undefined): Numbers {
  const init = toDictionary(value, 'The matrix');
  const matrix = [...fromMatrix2DInit(init)];
  let isFlat = true;
  ELEMENT_NAMES.forEach((name, index) => {
    const given = AFFINE_INDICES.includes(index) ? undefined : init[name];
    if (given === undefined) return;
    matrix[index] = +given;
    isFlat &&= matrix[index] === IDENTITY[index];
  });
  const { is2D = isFlat } = init;
  if (is2D && !isFlat) throw new TypeError('The matrix has 3D elements, but is2D is true.');
  return is2D ? fromMatrix2DInit(init) : matrix.with(IS_2D, 0);
}
