// https://drafts.csswg.org/css-values-4/#relative-lengths

import type { Style } from '../style';

export const MEDIUM_FONT_SIZE = 16;

/** There are no fonts to measure. The standard gives these sizes for that case, but for `cap`. */
const EMS_PER_UNIT = new Map([
  ['em', 1],
  ['ex', 0.5],
  ['ch', 0.5],
  ['ic', 1],
  ['cap', 0.7],
]);
const NORMAL_LINE_HEIGHT = 1.2;

export function fontSizeOf(style: Style): number {
  return parseFloat(style.computed('font-size'));
}

export function inheritedFontSize(style: Style): number {
  return style.parent === null ? MEDIUM_FONT_SIZE : parseFloat(style.inherited('font-size'));
}

function lineHeight(value: string, fontSize: number): number {
  if (value === 'normal') return NORMAL_LINE_HEIGHT * fontSize;
  return value.endsWith('px') ? parseFloat(value) : +value * fontSize || 0;
}

function fontRelative(
  unit: string,
  style: Style,
  property: string | undefined,
): number | undefined {
  const ems = EMS_PER_UNIT.get(unit);
  if (ems !== undefined)
    return ems * (property === 'font-size' ? inheritedFontSize(style) : fontSizeOf(style));
  if (unit !== 'lh') return undefined;
  return property === 'font-size' || property === 'line-height'
    ? lineHeight(style.inherited('line-height'), inheritedFontSize(style))
    : lineHeight(style.computed('line-height'), fontSizeOf(style));
}

/** `undefined` if the unit is not that of a relative length. */
export function pixelsPerUnit(
  unit: string,
  style: Style,
  property: string | undefined,
): number | undefined {
  if (unit === 'px' || unit === '') return undefined;
  if (unit[0] === 'r')
    return fontRelative(unit.slice(1), style.root, style === style.root ? property : undefined);
  // With no container that has a size, container units refer to the viewport.
  const axis = /^(?:[sld]?v|cq)([whib]|min|max)$/.exec(unit)?.[1];
  if (axis === undefined) return fontRelative(unit, style, property);
  const { width, height } = style.environment.viewport;
  if (axis === 'min' || axis === 'max') return Math[axis](width, height) / 100;
  const isLogical = axis === 'i' || axis === 'b';
  const isTurned = isLogical && style.computed('writing-mode') !== 'horizontal-tb';
  return ((axis === 'w' || axis === 'i') !== isTurned ? width : height) / 100;
}
