// A colour as numbers, for `color-mix()` and relative colours.

import { syntax } from '../syntax';
import { convert, isConvertible } from './color-spaces';

/** A missing component, written `none`, is NaN. */
export interface Color {
  readonly space: string;
  readonly channels: number[];
  readonly alpha: number;
}

export const HUE_CHANNEL: ReadonlyMap<string, number> = new Map([
  ['hsl', 0],
  ['hwb', 0],
  ['lch', 2],
  ['oklch', 2],
]);

export function spaceNamed(name: string): string {
  return name === 'xyz' ? 'xyz-d65' : name;
}

/** Reads a computed colour. `null` for `currentcolor`, and for a space with no conversion here. */
export function readColor(text: string): Color | null {
  const [, name, inside] = /^([a-z]+)\(([^()]*)\)$/.exec(text) ?? [];
  if (name === undefined) return null;
  const words = inside.split(/[ ,/]+/);
  const isLegacy = name.startsWith('rgb');
  const space = isLegacy ? 'srgb' : name === 'color' ? spaceNamed(words.shift()!) : name;
  const [first, second, third, alpha = 1] = words.map(
    (word) => parseFloat(word) / (word.endsWith('%') ? 100 : 1),
  );
  const channels = [first, second, third].map((channel) => (isLegacy ? channel / 255 : channel));
  return isConvertible(space) ? { space, channels, alpha } : null;
}

// https://drafts.csswg.org/css-color-4/#powerless
function isGrey(space: string, [, second, third]: number[]): boolean {
  return space === 'hwb' ? second + third > 99.999 : second < (space === 'oklch' ? 4e-6 : 0.0015);
}

export function inSpace(color: Color, space: string): Color {
  if (color.space === space) return color;
  const channels = convert(
    color.channels.map((channel) => channel || 0),
    color.space,
    space,
  );
  const hue = HUE_CHANNEL.get(space);
  if (hue !== undefined && isGrey(space, channels)) channels[hue] = NaN;
  return { space, channels, alpha: color.alpha };
}

// https://drafts.csswg.org/css-color-5/#serial-color-mix
export function writeColor(color: Color): string {
  const { space, channels, alpha } = /^h(?:sl|wb)$/.test(color.space)
    ? inSpace(color, 'srgb')
    : color;
  const write = (number: number): string =>
    Number.isNaN(number) ? 'none' : syntax.serializeNumber(+number.toFixed(9));
  const text = channels.map(write).join(' ') + (write(alpha) === '1' ? '' : ` / ${write(alpha)}`);
  return /^(?:ok)?l(?:ab|ch)$/.test(space) ? `${space}(${text})` : `color(${space} ${text})`;
}

// https://drafts.csswg.org/css-color-4/#hue-interpolation
function hueDistance(from: number, to: number, method: string): number {
  const rising = (((to - from) % 360) + 360) % 360;
  if (method === 'increasing') return rising;
  if (method === 'decreasing') return rising === 0 ? 0 : rising - 360;
  const shorter = rising > 180 || (rising === 180 && to < from) ? rising - 360 : rising;
  return method === 'longer' ? shorter + (shorter > 0 ? -360 : 360) : shorter;
}

// https://drafts.csswg.org/css-color-4/#interpolation
/** `share` is that of the second colour. Both are in the space to mix in. */
export function interpolate(first: Color, second: Color, share: number, hueMethod: string): Color {
  const present = (a: number, b: number): number[] => [
    Number.isNaN(a) ? b : a,
    Number.isNaN(b) ? a : b,
  ];
  const [firstAlpha, secondAlpha] = present(first.alpha, second.alpha);
  const alpha = firstAlpha * (1 - share) + secondAlpha * share;
  // Premultiplying by alpha comes to weighing each colour by it.
  const weight = alpha > 0 ? (secondAlpha * share) / alpha : share;
  const channels = first.channels.map((channel, at) => {
    const [from, to] = present(channel, second.channels[at]);
    if (at === HUE_CHANNEL.get(first.space))
      return (from + share * hueDistance(from, to, hueMethod) + 720) % 360;
    return alpha === 0 ? 0 : from + weight * (to - from);
  });
  return { space: first.space, channels, alpha };
}
