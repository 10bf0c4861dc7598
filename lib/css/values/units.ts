const RELATIVE_LENGTH = /^(?:r?(?:em|ex|ch|cap|ic|lh)|(?:[sld]?v|cq)(?:[whib]|min|max))$/;

/** A type, its canonical unit, and how many of those each of its absolute units is. */
const ABSOLUTE: [string, string, Record<string, number>][] = [
  [
    'length',
    'px',
    { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16 },
  ],
  ['number', '', { '': 1 }],
  ['percentage', '%', { '%': 1 }],
  ['angle', 'deg', { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 }],
  ['time', 's', { s: 1, ms: 0.001 }],
  ['resolution', 'dppx', { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }],
  ['flex', 'fr', { fr: 1 }],
];

export function typeOfUnit(unit: string): string | undefined {
  const absolute = ABSOLUTE.find(([, , sizes]) => Object.hasOwn(sizes, unit));
  return absolute?.[0] ?? (RELATIVE_LENGTH.test(unit) ? 'length' : undefined);
}

export function toCanonicalUnit(number: number, unit: string): [number, string] {
  const absolute = ABSOLUTE.find(([, , sizes]) => Object.hasOwn(sizes, unit));
  return absolute === undefined ? [number, unit] : [number * absolute[2][unit], absolute[1]];
}
