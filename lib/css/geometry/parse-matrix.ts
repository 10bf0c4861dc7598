// A CSS transform list, as `new DOMMatrix('translate(1px, 2px) scale(2)')` takes it.

import { asciiLowercase } from '../../native/names';
import { domException } from '../../webidl/exceptions';
import {
  affine,
  IDENTITY,
  IS_2D,
  multiply,
  rotation,
  scaling,
  skewing,
  translation,
} from './matrix-math';
import type { Numbers } from './numbers';

const PIXELS = { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16 };
const DEGREES = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

/** The units of each kind of argument: a length, an angle, a number and a scale. */
const UNITS: Record<string, Record<string, number>> = {
  l: PIXELS,
  a: DEGREES,
  n: { '': 1 },
  s: { '': 1, '%': 0.01 },
};

type Build = (...values: number[]) => Numbers;

/** Each function's kinds of arguments, of which one in capitals may be left out. */
const FUNCTIONS = new Map<string, [kinds: string, build: Build]>([
  ['matrix', ['nnnnnn', affine]],
  ['matrix3d', ['n'.repeat(16), (...values) => [...values, 0]]],
  ['translate', ['lL', (x, y = 0) => translation(x, y, 0)]],
  ['translatex', ['l', (x) => translation(x, 0, 0)]],
  ['translatey', ['l', (y) => translation(0, y, 0)]],
  ['translatez', ['l', (z) => translation(0, 0, z)]],
  ['translate3d', ['lll', translation]],
  ['scale', ['sS', (x, y = x) => scaling(x, y, 1)]],
  ['scalex', ['s', (x) => scaling(x, 1, 1)]],
  ['scaley', ['s', (y) => scaling(1, y, 1)]],
  ['scalez', ['s', (z) => scaling(1, 1, z)]],
  ['scale3d', ['sss', scaling]],
  ['rotate', ['a', (angle) => rotation(0, 0, 1, angle)]],
  ['rotatex', ['a', (angle) => rotation(1, 0, 0, angle)]],
  ['rotatey', ['a', (angle) => rotation(0, 1, 0, angle)]],
  ['rotatez', ['a', (angle) => rotation(0, 0, 1, angle)]],
  ['rotate3d', ['nnna', rotation]],
  ['skew', ['aA', (x, y = 0) => skewing(x, y)]],
  ['skewx', ['a', (x) => skewing(x, 0)]],
  ['skewy', ['a', (y) => skewing(0, y)]],
  ['perspective', ['l', (depth) => IDENTITY.with(11, -1 / Math.max(depth, 1))]],
]);

const QUANTITY = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|[a-z]*)$/;

/** NaN if the text is not of the kind. Zero needs no unit. */
function parseArgument(text: string, kind: string): number {
  const [, digits, unit] = QUANTITY.exec(text.trim()) ?? [];
  if (unit === '' && Number(digits) === 0) return 0;
  return Object.hasOwn(UNITS[kind], unit) ? Number(digits) * UNITS[kind][unit] : NaN;
}

function parseFunction(name: string, body: string): Numbers | null {
  if (name === 'perspective' && body.trim() === 'none') return IDENTITY.with(IS_2D, 0);
  const [kinds, build] = FUNCTIONS.get(name) ?? [''];
  const texts = body.split(',');
  if (texts.length > kinds.length || /[a-z]/.test(kinds.slice(texts.length))) return null;
  const values = texts.map((text, at) => parseArgument(text, kinds[at].toLowerCase()));
  if (values.some(Number.isNaN) || (name === 'perspective' && values[0] < 0)) return null;
  const matrix = build!(...values);
  return /3d$|z$|^rotate[xy]|^perspective/.test(name) ? matrix.with(IS_2D, 0) : matrix;
}

// https://drafts.csswg.org/geometry/#parse-a-string-into-an-abstract-matrix
export function parseMatrix(source: string): Numbers {
  const text = asciiLowercase(source)
    .replace(/\/\*[^]*?(\*\/|$)/g, ' ')
    .trim();
  if (source === '' || text === 'none') return IDENTITY;
  const call = /\s*(\w+)\(([^()]*)(?:\)|$)/y;
  let matrix = IDENTITY;
  do {
    const [, name = '', body = ''] = call.exec(text) ?? [];
    const next = parseFunction(name, body);
    if (next === null)
      throw domException(
        'SyntaxError',
        `'${source.length > 200 ? `${source.slice(0, 200)}…` : source}' is not a list of transforms with absolute lengths.`,
      );
    matrix = multiply(matrix, next);
  } while (call.lastIndex < text.length);
  return matrix;
}
