// Lengths and angles: their text, and their size in user units or degrees.

import { loadComputed } from '../../css/load-computed';
import { viewportOf } from '../../css/viewport';
import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { nodeDocument } from '../../dom/node-checks';
import { enclosingSVGElement } from '../svg-element';
import type { Syntax, ValueBacking } from './backing';
import { formatNumbers, NUMBER, parseNumbers } from './numbers';

export interface Quantity {
  number: number;
  unit: string;
}

export interface QuantityKind extends Syntax<Quantity> {
  /** In the order of their constants, from 1. */
  units: string[];
  sizeOf(unit: string, attribute: ValueBacking<unknown>['attribute']): number;
}

const QUANTITY = new RegExp(`^(${NUMBER})(%|[a-z]*)$`, 'i');

function syntaxFor(units: string[]): Syntax<Quantity> {
  return {
    parse(text) {
      const [, digits, suffix = ''] = QUANTITY.exec(text.trim()) ?? [];
      const [number, unit] = [Math.fround(Number(digits)), suffix.toLowerCase()];
      return Number.isFinite(number) && units.includes(unit) ? { number, unit } : null;
    },
    serialize: ({ number, unit }) => formatNumbers([number]) + unit,
  };
}

const DEGREES: Record<string, number> = { '': 1, deg: 1, rad: 180 / Math.PI, grad: 0.9, turn: 360 };

export const ANGLE: QuantityKind = {
  ...syntaxFor(Object.keys(DEGREES)),
  units: ['', 'deg', 'rad', 'grad'],
  sizeOf: (unit) => DEGREES[unit],
};

const PIXELS: Record<string, number> = {
  '': 1,
  px: 1,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  in: 96,
  pt: 4 / 3,
  pc: 16,
};
const MEDIUM_FONT_SIZE = 16;

function fontSizeOf(element: Element | null | undefined): number {
  // An element that is in no document has no computed style.
  const size = element ? loadComputed().computedValue(element, 'font-size') : '';
  return size === '' ? MEDIUM_FONT_SIZE : parseFloat(size);
}

export const LENGTH: QuantityKind = {
  ...syntaxFor([...Object.keys(PIXELS), '%', 'em', 'ex', 'ch', 'rem', 'vw', 'vh', 'vmin', 'vmax']),
  units: ['', '%', 'em', 'ex', 'px', 'cm', 'mm', 'in', 'pt', 'pc'],
  sizeOf(unit, attribute) {
    if (unit in PIXELS) return PIXELS[unit];
    const element = attribute?.element;
    if (unit === '%')
      return attribute ? percentageBasis(attribute.element, attribute.name) / 100 : 1;
    if (unit === 'rem') return fontSizeOf(element && nodeDocument(element).documentElement);
    // With no font to measure, CSS takes `ex` and `ch` to be half of an `em`.
    if (unit[0] !== 'v') return fontSizeOf(element) / (unit === 'em' ? 1 : 2);
    const { width, height } = element ? viewportOf(nodeDocument(element)) : { width: 0, height: 0 };
    const sizes = {
      vw: width,
      vh: height,
      vmin: Math.min(width, height),
      vmax: Math.max(width, height),
    };
    return sizes[unit as keyof typeof sizes] / 100;
  },
};

/** The width or height of the viewport that an element is in. The outermost `svg` has no box. */
function viewportSize(element: Element, name: 'width' | 'height'): number {
  let share = 1;
  for (let svg = enclosingSVGElement(element, 'svg'); svg; svg = enclosingSVGElement(svg, 'svg')) {
    const box = parseNumbers(getAttributeValue(svg, 'viewBox') ?? '');
    if (box?.length === 4 && box[2] > 0 && box[3] > 0) return share * box[name === 'width' ? 2 : 3];
    const { number, unit } = LENGTH.parse(getAttributeValue(svg, name) ?? '') ?? {
      number: 100,
      unit: '%',
    };
    if (unit !== '%') return share * number * LENGTH.sizeOf(unit, { element: svg, name });
    share *= number / 100;
  }
  return 0;
}

// https://svgwg.org/svg2-draft/coords.html#Units
function percentageBasis(element: Element, name: string): number {
  const [width, height] = [viewportSize(element, 'width'), viewportSize(element, 'height')];
  if (/x\d?$|width$|^textLength$|^startOffset$/i.test(name)) return width;
  return /y\d?$|height$/i.test(name) ? height : Math.hypot(width, height) / Math.SQRT2;
}
