// The shorthands for fonts and white space.

import { matchProperty } from '../match';
import { textNamed } from '../part';
import { initialValue } from '../properties';
import { namedParts } from './named-parts';
import type { Shorthand } from './shorthand';

const FONT_TYPES: Record<string, string> = {
  'font-variant-caps': 'font-variant-css2',
  'font-stretch': 'font-width-css3',
};
const BEFORE_SIZE = ['font-style', 'font-variant-caps', 'font-weight', 'font-stretch'];
const FONT_PARTS = [...BEFORE_SIZE, 'font-size', 'line-height', 'font-family'];

export const FONT: Shorthand = {
  expand({ property: { longhands }, components, quirks }) {
    const part = matchProperty('font', components, quirks);
    if (part === undefined || part.parts[0].name === 'system-font') return part?.text;
    return longhands.map(
      (name) => textNamed(part.parts, FONT_TYPES[name] ?? `'${name}'`) ?? initialValue(name),
    );
  },
  join(values, { longhands }) {
    const of = (name: string): string => values[longhands.indexOf(name)];
    const canSay =
      longhands.every((name) => FONT_PARTS.includes(name) || of(name) === initialValue(name)) &&
      /^(?:normal|small-caps)$/.test(of('font-variant-caps')) &&
      !of('font-stretch').includes('%');
    if (!canSay) return '';
    const words = [...BEFORE_SIZE.map(of).filter((word) => word !== 'normal'), of('font-size')];
    if (of('line-height') !== 'normal') words.push('/', of('line-height'));
    return `${words.join(' ')} ${of('font-family')}`;
  },
};

const WHITE_SPACE_KEYWORDS = new Map([
  ['normal', 'collapse wrap'],
  ['nowrap', 'collapse nowrap'],
  ['pre', 'preserve nowrap'],
  ['pre-wrap', 'preserve wrap'],
  ['pre-line', 'preserve-breaks wrap'],
]);
const WHITE_SPACE_PARTS = namedParts('value', 'changed');

export const WHITE_SPACE: Shorthand = {
  expand(value) {
    const [{ type, name }, second] = value.components;
    const pair = type === 'ident' && !second ? WHITE_SPACE_KEYWORDS.get(name) : undefined;
    return pair?.split(' ') ?? WHITE_SPACE_PARTS.expand(value);
  },
  join(values, property) {
    const keyword = [...WHITE_SPACE_KEYWORDS].find(([, pair]) => pair === values.join(' '));
    return keyword?.[0] ?? WHITE_SPACE_PARTS.join(values, property);
  },
};
