// Converts between colour spaces. Each space is defined from another, and all lead to XYZ with D65.
//
// https://drafts.csswg.org/css-color-4/#color-conversion

import { syntax } from '../syntax';

type Convert = (channels: number[]) => number[];
type Matrix = number[][];

interface Space {
  readonly base: string;
  readonly toBase: Convert;
  readonly fromBase: Convert;
}

const multiply =
  (matrix: Matrix): Convert =>
  (channels) =>
    matrix.map((row) => row.reduce((sum, factor, at) => sum + factor * channels[at], 0));

function invert(matrix: Matrix): Matrix {
  const cell = (row: number, column: number): number => matrix[row % 3][column % 3];
  const cofactor = (row: number, column: number): number =>
    cell(row + 1, column + 1) * cell(row + 2, column + 2) -
    cell(row + 1, column + 2) * cell(row + 2, column + 1);
  const determinant = matrix[0].reduce((sum, factor, at) => sum + factor * cofactor(0, at), 0);
  return matrix.map((cells, row) => cells.map((_, column) => cofactor(column, row) / determinant));
}

function linear(base: string, toBase: Matrix): Space {
  return { base, toBase: multiply(toBase), fromBase: multiply(invert(toBase)) };
}

const signed =
  (curve: (size: number) => number): Convert =>
  (channels) =>
    channels.map((channel) => Math.sign(channel) * curve(Math.abs(channel)));

function gammaEncoded(base: string): Space {
  return {
    base,
    toBase: signed((size) => (size <= 0.04045 ? size / 12.92 : ((size + 0.055) / 1.055) ** 2.4)),
    fromBase: signed((size) =>
      size <= 0.0031308 ? size * 12.92 : 1.055 * size ** (1 / 2.4) - 0.055,
    ),
  };
}

const DEGREE = Math.PI / 180;

function polar(base: string): Space {
  return {
    base,
    toBase: ([lightness, chroma, hue]) => [
      lightness,
      chroma * Math.cos(hue * DEGREE),
      chroma * Math.sin(hue * DEGREE),
    ],
    fromBase: ([lightness, a, b]) => [
      lightness,
      Math.hypot(a, b),
      (Math.atan2(b, a) / DEGREE + 360) % 360,
    ],
  };
}

function hueOf([red, green, blue]: number[]): number {
  const most = Math.max(red, green, blue);
  const range = most - Math.min(red, green, blue);
  if (range === 0) return 0;
  const sixths =
    most === red
      ? (green - blue) / range
      : most === green
        ? (blue - red) / range + 2
        : (red - green) / range + 4;
  return (60 * sixths + 360) % 360;
}

function toHSL(rgb: number[]): number[] {
  const [most, least] = [Math.max(...rgb), Math.min(...rgb)];
  const lightness = (most + least) / 2;
  return [
    hueOf(rgb),
    (100 * (most - lightness)) / Math.min(lightness, 1 - lightness) || 0,
    100 * lightness,
  ];
}

const D50_WHITE = [0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585];
const [EPSILON, KAPPA] = [216 / 24389, 24389 / 27];

const LAB: Space = {
  base: 'xyz-d50',
  toBase([lightness, a, b]) {
    const middle = (lightness + 16) / 116;
    return [middle + a / 500, middle, middle - b / 200].map(
      (root, at) => D50_WHITE[at] * (root ** 3 > EPSILON ? root ** 3 : (116 * root - 16) / KAPPA),
    );
  },
  fromBase(xyz) {
    const [x, y, z] = xyz
      .map((channel, at) => channel / D50_WHITE[at])
      .map((ratio) => (ratio > EPSILON ? Math.cbrt(ratio) : (KAPPA * ratio + 16) / 116));
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
};

const SPACES = new Map(
  Object.entries<Space>({
    'srgb-linear': linear('xyz-d65', [
      [0.4123908, 0.35758434, 0.18048079],
      [0.21263901, 0.71516868, 0.07219232],
      [0.01933082, 0.11919478, 0.95053215],
    ]),
    'display-p3-linear': linear('xyz-d65', [
      [0.48657095, 0.26566769, 0.19821729],
      [0.22897456, 0.69173852, 0.07928691],
      [0, 0.04511338, 1.04394437],
    ]),
    'xyz-d50': linear('xyz-d65', [
      [0.95547342, -0.02309845, 0.06325924],
      [-0.02836971, 1.0099954, 0.02104144],
      [0.01231401, -0.02050765, 1.33036593],
    ]),
    // The cone responses, which Oklab is defined from.
    lms: linear('xyz-d65', [
      [1.22687988, -0.55781499, 0.28139105],
      [-0.04057575, 1.1122868, -0.07171106],
      [-0.07637294, -0.42149333, 1.58692402],
    ]),
    'lms-root': { base: 'lms', toBase: signed((size) => size ** 3), fromBase: signed(Math.cbrt) },
    oklab: linear('lms-root', [
      [1, 0.39633778, 0.21580376],
      [1, -0.10556135, -0.06385417],
      [1, -0.08948418, -1.29148555],
    ]),
    oklch: polar('oklab'),
    lab: LAB,
    lch: polar('lab'),
    srgb: gammaEncoded('srgb-linear'),
    'display-p3': gammaEncoded('display-p3-linear'),
    hsl: {
      base: 'srgb',
      toBase: ([hue, saturation, lightness]) =>
        syntax.hslToRGB(hue, saturation / 100, lightness / 100),
      fromBase: toHSL,
    },
    hwb: {
      base: 'srgb',
      toBase: ([hue, white, black]) => syntax.hwbToRGB(hue, white / 100, black / 100),
      fromBase: (rgb) => [hueOf(rgb), 100 * Math.min(...rgb), 100 - 100 * Math.max(...rgb)],
    },
  }),
);

export function isConvertible(space: string): boolean {
  return space === 'xyz-d65' || SPACES.has(space);
}

function lineage(name: string): Space[] {
  const space = SPACES.get(name);
  return space === undefined ? [] : [space, ...lineage(space.base)];
}

export function convert(channels: number[], from: string, to: string): number[] {
  const [up, down] = [lineage(from), lineage(to)];
  const steps = [
    ...up.filter((space) => !down.includes(space)).map(({ toBase }) => toBase),
    ...down
      .filter((space) => !up.includes(space))
      .map(({ fromBase }) => fromBase)
      .reverse(),
  ];
  return steps.reduce((converted, step) => step(converted), channels);
}
