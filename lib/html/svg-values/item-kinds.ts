// The five kinds of item that SVG has lists of.

import type { Numbers } from '../../css/geometry/numbers';
import { loadGeometry } from '../../css/load-geometry';
import { splitTokens } from '../../dom/algorithms/tokens';
import { notOfType } from '../../dom/node-checks';
import { toDOMString } from '../../webidl/conversions';
import type { Interface } from '../../webidl/interface';
import { createValueObject, VALUE, type ValueBacking } from './backing';
import type { ItemKind } from './list-source';
import { formatNumbers, parseNumbers } from './numbers';
import { SVGLength, SVGNumber } from './quantities';
import { parseTransforms, serializeTransform, SVGTransform, type Transform } from './transform';
import { LENGTH, type Quantity } from './units';

const { backingOf, createBacked, DOMPoint, setBacking } = loadGeometry();

function isFree({ attribute, isReadOnly }: ValueBacking<unknown>): boolean {
  return attribute === undefined && !isReadOnly;
}

function objectsOf<T>(
  target: Interface<{ [VALUE]: ValueBacking<T> }>,
): Pick<ItemKind<T>, 'create' | 'adopt' | 'separator'> {
  return {
    separator: ' ',
    create: (backing) => createValueObject(target, backing),
    adopt(given, item) {
      if (!target.prototype.isPrototypeOf(given as object))
        throw notOfType(target.name, 'The list');
      const object = given as typeof target.prototype;
      const backing = object[VALUE];
      if (isFree(backing)) [object[VALUE], item.object] = [item, object];
      return backing.read();
    },
  };
}

export const NUMBERS: ItemKind<number> = {
  ...objectsOf(SVGNumber),
  parse: parseNumbers,
  serialize: (number) => formatNumbers([number]),
};

export const LENGTHS: ItemKind<Quantity> = {
  ...objectsOf(SVGLength),
  parse(text) {
    const lengths = splitTokens(text.replaceAll(',', ' ')).map(LENGTH.parse);
    return lengths.includes(null) ? null : (lengths as Quantity[]);
  },
  serialize: LENGTH.serialize,
};

export const TRANSFORMS: ItemKind<Transform> = {
  ...objectsOf(SVGTransform),
  parse: parseTransforms,
  serialize: serializeTransform,
};

export const POINTS: ItemKind<Numbers> = {
  separator: ' ',
  parse(text) {
    const numbers = parseNumbers(text);
    if (numbers === null) return null;
    return Array.from({ length: numbers.length >> 1 }, (_, at) => [
      numbers[2 * at],
      numbers[2 * at + 1],
      0,
      1,
    ]);
  },
  serialize: (point) => formatNumbers(point.slice(0, 2)),
  create: (backing) => createBacked(DOMPoint, backing),
  adopt(given, item) {
    if (!(given instanceof DOMPoint)) throw notOfType('DOMPoint', 'The list');
    const backing = backingOf(given);
    if (isFree(backing)) item.object = setBacking(given, item);
    return backing.read();
  },
};

export function stringsSeparatedBy(separator: ' ' | ','): ItemKind<string> {
  return {
    separator,
    parse: (text) =>
      separator === ' ' || text.trim() === ''
        ? splitTokens(text)
        : text.split(',').map((one) => one.trim()),
    serialize: (text) => text,
    create: (backing) => backing.read(),
    adopt: toDOMString,
  };
}
