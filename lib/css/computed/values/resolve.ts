// What `getPropertyValue` gives. For an element with no box, that is nearly the computed value.
//
// https://drafts.csswg.org/cssom/#resolved-values

import { toPhysical } from '../logical';
import type { Style } from '../style';
import { byName, syntax } from '../syntax';
import { variableValue } from '../variables';
import { absolutize } from './absolutize';
import { hasColors } from './compute';
import { isFlexOrGridItem } from './display';
import { fontSizeOf } from './lengths';
import { joinShorthand } from './shorthands';
import { resolveTransform } from './transforms';

/** `undefined` leaves the value as it is. */
type Resolve = (value: string, style: Style, name: string) => string | undefined;

/** A browser enlarges text to this size, unless the page has asked for less with a length. */
const LEGIBLE_FONT_SIZE = 6;

const pixels = (number: number): string => `${syntax.serializeNumber(number)}px`;

const RESOLVERS = byName<Resolve>({
  'font-size'(value) {
    const size = parseFloat(value);
    return pixels(
      size === 0 || value.endsWith('length') ? size : Math.max(size, LEGIBLE_FONT_SIZE),
    );
  },
  'line-height': (value, style) =>
    Number.isNaN(+value) ? undefined : pixels(+value * fontSizeOf(style)),
  'border-*-width': (_, style, name) =>
    /^(?:none|hidden)$/.test(style.computed(name.replace('width', 'style'))) ? '0px' : undefined,
  'min-width min-height': (value, style) =>
    value === 'auto' && !isFlexOrGridItem(style) ? '0px' : undefined,
  'caret-color': (value) => (value === 'auto' ? 'currentcolor' : undefined),
  transform: resolveTransform,
  content(value, { subject }) {
    if (value !== 'normal' && value !== 'none') return undefined;
    if (/^::(?:before|after)$/.test(subject.name)) return 'none';
    return subject.name === '::marker' ? value : 'normal';
  },
});

function resolveLonghand(longhand: string, style: Style): string {
  const name = toPhysical(longhand, style);
  const computed = style.computed(name);
  if (style.cascaded(name)?.verbatim && name !== 'font-size') return computed;
  const value = RESOLVERS.get(name)?.(computed, style, name) ?? computed;
  if (!value.includes('currentcolor') || !hasColors(name)) return value;
  return absolutize(value, { style, hasColors: true, currentColor: style.computed('color') });
}

export function resolvedValue(name: string, style: Style): string {
  let value = style.resolvedValues.get(name);
  if (value !== undefined) return value;
  const property = syntax.findProperty(name);
  if (property === undefined) return (syntax.isCustom(name) && variableValue(name, style)) || '';
  if (name === 'all') return '';
  if (property.longhands.length > 0) {
    value = joinShorthand(property.name, (longhand) => resolvedValue(longhand, style));
  } else {
    value = resolveLonghand(property.name, style);
    if (syntax.isLegacyBreak(name)) value = syntax.toLegacyBreak(name, value);
  }
  style.resolvedValues.set(name, value);
  return value;
}
