import { serializeNumber } from './serialize';
import type { Component } from './tokenize';
import { toCanonicalUnit } from './units';

function clamp(number: number, max: number): number {
  return Math.max(0, Math.min(number, max));
}

/** Alpha is kept in a byte, and written with the fewest digits that give that byte back. */
function serializeRGB(channels: number[], alpha: number): string {
  const text = channels.map((channel) => Math.round(clamp(channel, 255) + 1e-9)).join(', ');
  const byte = Math.round(clamp(alpha, 1) * 255);
  if (byte === 255) return `rgb(${text})`;
  const short = Math.round(byte / 2.55) / 100;
  return `rgba(${text}, ${Math.round(short * 255) === byte ? short : +(byte / 255).toFixed(3)})`;
}

export function hexColor(digits: string): string | null {
  if (!/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(digits)) return null;
  const pairs = (digits.length < 6 ? digits.replace(/./g, '$&$&') : digits).match(/../g)!;
  const [red, green, blue, alpha = 255] = pairs.map((pair) => parseInt(pair, 16));
  return serializeRGB([red, green, blue], alpha / 255);
}

export function hashlessColor({ type, value, name }: Component): string | null {
  if (type === 'ident') return value.length % 3 === 0 ? hexColor(value) : null;
  if (type !== 'number' || !/^\+?\d+$/.test(value)) return null;
  const digits = `${+value}${name}`;
  return digits.length > 6 ? null : hexColor(digits.padStart(6, '0'));
}

/** A channel, where `full` is what 100% means. It is NaN if only layout can tell. */
function channel(word: string, full: number): number {
  if (word === 'none') return 0;
  const [, digits, unit] = /^(?:calc\()?([\d.e+-]+)(%|deg|g?rad|turn|)\)?$/.exec(word) ?? [];
  return unit === '%' ? (+digits * full) / 100 : toCanonicalUnit(+digits, unit ?? '')[0];
}

export function hslToRGB(hue: number, saturation: number, lightness: number): number[] {
  const chroma = saturation * (1 - Math.abs(2 * lightness - 1));
  return [0, 120, 240].map((primary) => {
    const distance = Math.abs(((((hue - primary) % 360) + 540) % 360) - 180);
    return lightness + chroma * (clamp(2 - distance / 60, 1) - 0.5);
  });
}

export function hwbToRGB(hue: number, white: number, black: number): number[] {
  const total = Math.max(1, white + black);
  return hslToRGB(hue, 1, 0.5).map((pure) => (pure * (total - white - black) + white) / total);
}

/** rgb(), hsl() and hwb() are all written as rgb(). */
export function canonicalSRGB(name: string, words: string[]): string | undefined {
  const alpha = channel(words[3] ?? '1', 1);
  let channels = words.slice(0, 3).map((word) => channel(word, name === 'rgb' ? 255 : 100));
  if (name !== 'rgb') {
    const [hue, second, third] = channels;
    const convert = name === 'hsl' ? hslToRGB : hwbToRGB;
    channels = convert(hue, clamp(second / 100, 1), clamp(third / 100, 1)).map(
      (part) => part * 255,
    );
  }
  return [...channels, alpha].some(Number.isNaN) ? undefined : serializeRGB(channels, alpha);
}

/** lab() and its kin are written with plain numbers. `fulls` is what 100% means in each channel. */
export function canonicalLab(name: string, words: string[], fulls: number[]): string {
  const [lightness, second, third, alpha = '1'] = words.map((word, index) => {
    const number = /^[a-z]/.test(word) ? NaN : channel(word, fulls[index] ?? 1);
    if (Number.isNaN(number)) return word;
    return serializeNumber(index % 3 === 0 ? clamp(number, fulls[index] ?? 1) : number);
  });
  return `${name}(${lightness} ${second} ${third}${alpha === '1' ? '' : ` / ${alpha}`})`;
}
