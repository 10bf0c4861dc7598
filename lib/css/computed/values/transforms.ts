// Multiplies a list of transform functions into one matrix.
//
// https://drafts.csswg.org/css-transforms-2/#mathematical-description

import { type Component, syntax } from '../syntax';

/** Sixteen numbers, column by column. */
type Matrix = number[];

const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const PLACES_2D = [0, 1, 4, 5, 12, 13];
const DEGREE = Math.PI / 180;

function identityWith(places: number[], numbers: number[]): Matrix {
  return IDENTITY.map((cell, at) => numbers[places.indexOf(at)] ?? cell);
}

function rotation(direction: number[], degrees: number): Matrix {
  const length = Math.hypot(...direction);
  if (length === 0) return IDENTITY;
  const [x, y, z] = direction.map((part) => part / length);
  const [sine, cosine] = [Math.sin(degrees * DEGREE), Math.cos(degrees * DEGREE)];
  const cross = [0, z, -y, -z, 0, x, y, -x, 0];
  const outer = [x, y, z].flatMap((a) => [x, y, z].map((b) => a * b));
  const cells = outer.map(
    (cell, at) => cell * (1 - cosine) + cross[at] * sine + (at % 4 === 0 ? cosine : 0),
  );
  return identityWith([0, 1, 2, 4, 5, 6, 8, 9, 10], cells);
}

function matrixOf(name: string, numbers: number[]): Matrix {
  const [, kind, suffix] = /^(.*?)(3d|[xyz]|)$/.exec(name === 'matrix' ? 'matrix2d' : name)!;
  const onAxis = (places: number[]): number[] =>
    /^[xyz]$/.test(suffix) ? [places['xyz'.indexOf(suffix)]] : places;
  switch (kind) {
    case 'translate':
      return identityWith(onAxis([12, 13, 14]), numbers);
    case 'scale':
      return identityWith(
        onAxis([0, 5, 10]),
        suffix === '' ? [numbers[0], numbers.at(-1)!] : numbers,
      );
    case 'skew':
      return identityWith(
        onAxis([4, 1]),
        numbers.map((angle) => Math.tan(angle * DEGREE)),
      );
    case 'rotate':
      return suffix === '3d'
        ? rotation(numbers.slice(0, 3), numbers[3])
        : rotation(
            ['x', 'y', 'z'].map((axis) => +(axis === (suffix || 'z'))),
            numbers[0],
          );
    case 'perspective':
      return identityWith(
        [11],
        numbers.map((depth) => -1 / Math.max(depth, 1)),
      );
    default:
      return suffix === '3d' ? numbers : identityWith(PLACES_2D, numbers);
  }
}

function multiply(left: Matrix, right: Matrix): Matrix {
  return left.map((_, at) =>
    [0, 1, 2, 3].reduce(
      (sum, step) => sum + left[4 * step + (at % 4)] * right[at - (at % 4) + step],
      0,
    ),
  );
}

/** A percentage refers to the size of the box, which is zero. */
function numberOf({ type, name, value, children }: Component): number[] {
  if (type === 'number') return [name === '%' ? 0 : +value];
  if (type !== 'function') return [];
  const at = children.findIndex((child) => child.name === 'px');
  return [at < 0 ? 0 : +children[at].value * (syntax.isDelim(children[at - 1], '-') ? -1 : 1)];
}

// https://drafts.csswg.org/css-transforms-2/#serialization-of-the-computed-value
export function resolveTransform(list: string): string {
  if (list === 'none') return list;
  const matrices = syntax
    .tokenize(list)
    .map(({ name, children }) => matrixOf(name, children.flatMap(numberOf)));
  const cells = matrices.reduce(multiply, IDENTITY).map((cell) => +cell.toFixed(14) || 0);
  const is2D = cells.every((cell, at) => PLACES_2D.includes(at) || cell === IDENTITY[at]);
  const text = (is2D ? PLACES_2D.map((at) => cells[at]) : cells)
    .map(syntax.serializeNumber)
    .join(', ');
  return is2D ? `matrix(${text})` : `matrix3d(${text})`;
}
