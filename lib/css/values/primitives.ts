// The types that are one component value, and that no grammar defines.

import { hashlessColor, hexColor } from './colors';
import type { Reference } from './grammar';
import { matchMath } from './math';
import { isWideKeyword } from './properties';
import {
  serializeComponents,
  serializeIdentifier,
  serializeNumber,
  serializeString,
} from './serialize';
import type { Component } from './tokenize';
import { typeOfUnit } from './units';

export interface Quirks {
  readonly unitlessLengths: boolean;
  readonly hashlessColors: boolean;
}

const NUMERIC_TYPES = new Set(
  'number integer percentage length length-percentage angle angle-percentage time resolution flex'.split(
    ' ',
  ),
);

function matchNumber(
  { name, min, max }: Reference,
  { value, name: unit }: Component,
  quirks: Quirks,
): string | null {
  const number = +value;
  if (number < min || number > max) return null;
  if (name === 'integer') {
    if (unit !== '' || /[.e]/i.test(value)) return null;
    return `${Math.max(-(2 ** 31), Math.min(number, 2 ** 31 - 1))}`;
  }
  if (unit === '' && name.startsWith('length'))
    return number === 0 || quirks.unitlessLengths ? `${serializeNumber(number)}px` : null;
  const type = typeOfUnit(unit);
  return type !== undefined && name.split('-').includes(type)
    ? serializeNumber(number) + unit
    : null;
}

/** The canonical text of a component of the wanted type, or else `null`. */
export function matchPrimitive(
  reference: Reference,
  component: Component,
  quirks: Quirks,
): string | null {
  const { type, value, name, children } = component;
  if (NUMERIC_TYPES.has(reference.name)) {
    if (type === 'number') return matchNumber(reference, component, quirks);
    return type === 'function' ? matchMath(reference.name, component) : null;
  }
  switch (reference.name) {
    case 'zero':
      return type === 'number' && name === '' && +value === 0 ? '0deg' : null;
    case 'string':
      return type === 'string' ? serializeString(value) : null;
    case 'url': {
      const isQuoted = name === 'url' && children.length === 1 && children[0].type === 'string';
      if (!isQuoted && type !== 'url') return null;
      return `url(${serializeString(isQuoted ? children[0].value : value)})`;
    }
    case 'ident':
      return type === 'ident' ? serializeIdentifier(value) : null;
    case 'custom-ident':
      return type === 'ident' && name !== 'default' && !isWideKeyword(name)
        ? serializeIdentifier(value)
        : null;
    case 'dashed-ident':
      return type === 'ident' && value.startsWith('--') ? serializeIdentifier(value) : null;
    case 'hex-color':
      if (type === 'hash') return hexColor(value);
      return quirks.hashlessColors ? hashlessColor(component) : null;
    case 'relative-color':
      return /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)$/.test(name) &&
        children[0]?.name === 'from'
        ? serializeComponents([component])
        : null;
    case 'unchecked-image':
      return type === 'function' &&
        /^(?:-webkit-(?:image-set|cross-fade)|paint|light-dark)$/.test(name)
        ? serializeComponents([component]).replace('-webkit-image-set', 'image-set')
        : null;
    default:
      return null;
  }
}
