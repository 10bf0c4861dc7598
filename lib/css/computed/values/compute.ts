// From a specified value to a computed one.

import { initialValue } from '../longhands';
import type { Cascaded, Style } from '../style';
import { mapLayers, syntax } from '../syntax';
import { absolutize } from './absolutize';
import { ADJUSTMENTS } from './adjustments';
import { computeFontSize } from './fonts';
import { FORMS } from './forms';
import { fontSizeOf } from './lengths';

const HAS_COLORS =
  /color$|-(?:shadow|image|source)$|filter$|^(?:fill|stroke|content|shape-outside)$/;

export function hasColors(longhand: string): boolean {
  return HAS_COLORS.test(longhand);
}

// https://drafts.csswg.org/css-values-4/#calc-range
/** What a math function gives is clamped and rounded, where a plain number would be invalid. */
function fitToRange(name: string, value: string): string {
  const [, digits, unit] = /^([\d.e+-]+)([a-z%]*)$/.exec(value) ?? [];
  if (digits === undefined) return value;
  const candidates = [value, Math.round(+digits) + unit, `0${unit}`, '1'];
  return candidates.find((candidate) => syntax.isSupported(name, candidate)) ?? value;
}

function computeDeclared(name: string, specified: string, style: Style): string {
  // A shorthand such as `background` leaves `initial` in each layer that omits a part.
  const text = specified.includes('initial')
    ? mapLayers(specified, (layer) => (layer === 'initial' ? initialValue(name) : layer))
    : specified;
  let value = absolutize(text, {
    style,
    property: name,
    hasColors: hasColors(name),
    currentColor:
      name === 'color' && text.includes('currentcolor') ? style.inherited(name) : undefined,
    percentBasis: name === 'line-height' ? fontSizeOf(style) : undefined,
  });
  if (text.includes('(')) value = fitToRange(name, value);
  // A math function that could not be worked out, such as `sibling-index()`, stays as it is.
  const formed = FORMS.get(name)?.(value, style) ?? value;
  return formed.includes('NaN') ? value : formed;
}

/** `specified` is `inherit`, `initial` or a value in its canonical form. */
export function computeValue(
  name: string,
  specified: string,
  style: Style,
  cascaded: Cascaded | undefined,
): string {
  if (name === 'font-size')
    return computeFontSize(cascaded?.verbatim ? 'inherit' : specified, style);
  if (cascaded?.verbatim) return specified;
  // The initial colour is the only one that depends on the colour scheme.
  if (
    name === 'color' &&
    (specified === 'initial' || (specified === 'inherit' && style.parent === null))
  )
    return computeDeclared(name, 'canvastext', style);
  const value =
    specified === 'inherit'
      ? style.inherited(name)
      : specified === 'initial'
        ? initialValue(name)
        : computeDeclared(name, specified, style);
  return ADJUSTMENTS.get(name)?.(value, style, cascaded) ?? value;
}
