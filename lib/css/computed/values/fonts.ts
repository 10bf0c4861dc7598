// The font properties whose values depend on the parent's.

import type { Style } from '../style';
import { toPixels } from './absolutize';
import { inheritedFontSize, MEDIUM_FONT_SIZE } from './lengths';

const KEYWORDS = 'xx-small x-small small medium large x-large xx-large xxx-large'.split(' ');
const SIZES = [9, 10, 13, 16, 18, 24, 32, 48];
const MONOSPACE_SIZES = [9, 10, 12, 13, 16, 20, 26, 39];
const QUIRKY_MONOSPACE_SIZES = [9, 9, 10, 13, 16, 20, 26, 40];
const MONOSPACE_RATIO = 13 / MEDIUM_FONT_SIZE;
const STEP_RATIO = 1.2;
const MAX_FONT_SIZE = 10000;

// https://drafts.csswg.org/css-fonts-4/#font-size-prop
/**
 * Gives the size in pixels and, after a space, what it derives from: a keyword, a `multiple` of
 * one, or a `length`. Browsers make the first two smaller when the family is just `monospace`, so
 * that `<h1><code>` is 26px and not 32px.
 */
export function computeFontSize(specified: string, style: Style): string {
  const parentBasis = style.inherited('font-size').split(' ').at(-1)!;
  const parentSize = inheritedFontSize(style);
  const multiple = parentBasis === 'length' ? 'length' : 'multiple';
  let [size, basis] = [parentSize, parentBasis];
  if (specified === 'larger' || specified === 'smaller') {
    [size, basis] = [specified === 'larger' ? size * STEP_RATIO : size / STEP_RATIO, multiple];
  } else if (/^[\d.]|\(/.test(specified)) {
    size = toPixels(specified, { style, property: 'font-size', percentBasis: parentSize });
    basis = /\d(?:%|e[mx]|ch)$/.test(specified) ? multiple : 'length';
  } else if (specified !== 'inherit' && specified !== 'math') {
    basis = specified === 'initial' ? 'medium' : specified.replace('-webkit-', '');
  }
  if (basis !== 'length') {
    const isMonospace = style.computed('font-family') === 'monospace';
    const monospaceSizes = style.environment.quirks ? QUIRKY_MONOSPACE_SIZES : MONOSPACE_SIZES;
    if (basis !== 'multiple')
      size = (isMonospace ? monospaceSizes : SIZES)[KEYWORDS.indexOf(basis)];
    else if (isMonospace !== (style.inherited('font-family') === 'monospace'))
      size *= isMonospace ? MONOSPACE_RATIO : 1 / MONOSPACE_RATIO;
  }
  return `${Math.max(0, Math.min(size, MAX_FONT_SIZE))} ${basis}`;
}

// https://drafts.csswg.org/css-fonts-4/#relative-weights
export function computeFontWeight(value: string, style: Style): string {
  if (value === 'normal' || value === 'bold') return value === 'bold' ? '700' : '400';
  if (value !== 'bolder' && value !== 'lighter') return `${Math.max(1, Math.min(+value, 1000))}`;
  const parent = +style.inherited('font-weight');
  if (value === 'bolder')
    return `${parent < 350 ? 400 : parent < 550 ? 700 : Math.max(parent, 900)}`;
  return `${parent < 550 ? Math.min(parent, 100) : parent < 750 ? 400 : 700}`;
}

// https://drafts.csswg.org/css-fonts-4/#font-width-prop
export const FONT_WIDTHS: ReadonlyMap<string, string> = new Map([
  ['ultra-condensed', '50%'],
  ['extra-condensed', '62.5%'],
  ['condensed', '75%'],
  ['semi-condensed', '87.5%'],
  ['normal', '100%'],
  ['semi-expanded', '112.5%'],
  ['expanded', '125%'],
  ['extra-expanded', '150%'],
  ['ultra-expanded', '200%'],
]);
