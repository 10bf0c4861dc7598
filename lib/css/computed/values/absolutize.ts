// The part of computing that goes by a value's types and not by its property: lengths become
// pixels, colours and math functions are worked out, and URLs become absolute.
//
// https://drafts.csswg.org/css-cascade-5/#computed

import { parseURL } from '../../../dom/algorithms/base-url';
import type { Style } from '../style';
import { type Component, syntax } from '../syntax';
import { computeColor } from './colors';
import { pixelsPerUnit } from './lengths';
import { isMathFunction, simplifyMath } from './math';

export interface Context {
  readonly style: Style;
  /** Whether a keyword such as `red` is a colour, and not the name of a font or an animation. */
  readonly hasColors?: boolean;
  /** What `currentcolor` becomes. Without this it stays, and so is inherited as a keyword. */
  readonly currentColor?: string;
  /** In `font-size`, an `em` is the parent's. In `line-height`, so is an `lh`. */
  readonly property?: string;
  /** The length in pixels that 100% stands for, where that takes no layout. */
  readonly percentBasis?: number;
}

/** The largest length that Chromium keeps. */
const MAX_PIXELS = 33554428;

function toCanonical({ value, name }: Component, context: Context): [number, string] {
  const { style, percentBasis, property } = context;
  if (name === '%' && percentBasis !== undefined) return [(+value * percentBasis) / 100, 'px'];
  const size = pixelsPerUnit(name, style, property);
  return size === undefined ? syntax.toCanonicalUnit(+value, name) : [+value * size, 'px'];
}

function absoluteURL(url: string, { environment }: Style): string {
  const isLocal = url === '' || url[0] === '#';
  return `url(${syntax.serializeString(isLocal ? url : (parseURL(url, environment.baseURL)?.href ?? url))})`;
}

/** Inside a math function, numbers keep all their digits. */
function rewrite(
  component: Component,
  source: string,
  context: Context,
  isInMath: boolean,
): string {
  const { type, name, value, children } = component;
  if (type === 'number') {
    // An integer such as a `z-index` has more digits than other numbers keep.
    if (name === '' && !isInMath) return value;
    const [number, unit] = toCanonical(component, context);
    if (isInMath) return number + unit;
    return (
      syntax.serializeNumber(
        unit === 'px' ? Math.max(-MAX_PIXELS, Math.min(number, MAX_PIXELS)) : number,
      ) + unit
    );
  }
  if (type === 'url' || (name === 'url' && children.length > 0))
    return absoluteURL(children[0]?.value ?? value, context.style);
  const color = context.hasColors && !isInMath ? computeColor(component, context) : undefined;
  if (color !== undefined) return color;
  if (type !== 'function' && type !== 'block') return source.slice(component.start, component.end);

  const isMath = type === 'function' && isMathFunction(name);
  const inside = syntax.joinWords(
    children.map((child) => rewrite(child, source, context, isInMath || isMath)),
  );
  const text =
    type === 'block' ? value + inside + syntax.closerOf(component) : `${value}(${inside})`;
  if (!isMath) return text;
  const simplified = simplifyMath(text);
  return isInMath || simplified.includes('(') ? simplified : absolutize(simplified, context);
}

/** `text` is a parsed value, so its nesting is shallow. */
export function absolutize(text: string, context: Context): string {
  return syntax.joinWords(
    syntax.tokenize(text).map((component) => rewrite(component, text, context, false)),
  );
}

/** A length in pixels, without the rounding that its text would have. */
export function toPixels(text: string, context: Context): number {
  return parseFloat(rewrite(syntax.tokenize(text)[0], text, context, true)) || 0;
}
