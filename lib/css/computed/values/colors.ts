// https://drafts.csswg.org/css-color-4/#resolving-color-values

import { COLORS } from '../generated/recorded';
import type { Style } from '../style';
import { type Component, syntax } from '../syntax';
import { absolutize, type Context } from './absolutize';
import {
  type Color,
  HUE_CHANNEL,
  inSpace,
  interpolate,
  readColor,
  spaceNamed,
  writeColor,
} from './color';
import { isConvertible } from './color-spaces';

const keywords = syntax.readTable(COLORS);

/** The names of each function's channels, and what 100% is in each. */
const CHANNELS = new Map<string, [string, number[]]>([
  ['rgb', ['rgb', [255, 255, 255]]],
  ['hsl', ['hsl', [1, 100, 100]]],
  ['hwb', ['hwb', [1, 100, 100]]],
  ['lab', ['lab', [100, 125, 125]]],
  ['lch', ['lch', [100, 150, 1]]],
  ['oklab', ['lab', [1, 0.4, 0.4]]],
  ['oklch', ['lch', [1, 0.4, 1]]],
]);

// https://drafts.csswg.org/css-color-adjust-1/#color-scheme-resolution
/** The reader prefers a light scheme, so an element is dark only if it offers no light one. */
function isDark(style: Style): boolean {
  const schemes = style.computed('color-scheme').split(' ');
  return schemes.includes('dark') && !schemes.includes('light');
}

function textOf(component: Component | undefined, context: Context): string {
  return component === undefined
    ? ''
    : absolutize(syntax.serializeComponents([component]), context);
}

// https://drafts.csswg.org/css-color-5/#color-mix
function mix(children: readonly Component[], context: Context): Color | null {
  const groups = syntax.splitAt(children, ',');
  const [, method, hueMethod] = groups[0][0]?.name === 'in' ? groups.shift()! : [];
  const space = spaceNamed(method?.name ?? 'oklab');
  const items = groups.map((group) => group.map((component) => textOf(component, context)));
  const colors = items.map((words) => readColor(words.find((word) => !word.endsWith('%')) ?? ''));
  const [first, second] = colors;
  if (!first || !second || colors.length > 2 || !isConvertible(space)) return null;
  const given = items.map((words) => parseFloat(words.find((word) => word.endsWith('%')) ?? ''));
  const shares = given.map((share, at) =>
    share >= 0 ? share : given[1 - at] >= 0 ? 100 - given[1 - at] : 50,
  );
  const total = shares[0] + shares[1];
  const mixed = interpolate(
    inSpace(first, space),
    inSpace(second, space),
    total === 0 ? 0.5 : shares[1] / total,
    hueMethod?.name,
  );
  return { ...mixed, alpha: mixed.alpha * Math.min(total / 100, 1) };
}

// https://drafts.csswg.org/css-color-5/#relative-colors
function relative({ name, children }: Component, context: Context): Color | null {
  const [, from, ...words] = children.filter((child) => !syntax.isDelim(child, '/'));
  const kind = name.replace(/a$/, '');
  const space =
    kind === 'color' ? spaceNamed(words.shift()?.name ?? '') : kind === 'rgb' ? 'srgb' : kind;
  const origin = readColor(textOf(from, context));
  if (origin === null || words.length < 3 || !isConvertible(space)) return null;
  const [names, fulls] = CHANNELS.get(kind) ?? [space.startsWith('xyz') ? 'xyz' : 'rgb', [1, 1, 1]];
  const scale = kind === 'rgb' ? 255 : 1;
  const { channels } = inSpace(origin, space);
  const [first, second, third, alpha = origin.alpha] = words.map((word, at) => {
    const text = syntax
      .serializeComponents([word])
      .replace(
        /\b(?:alpha|[a-z])\b/gi,
        (key) =>
          `${(key.length > 1 ? origin.alpha : channels[names.indexOf(key.toLowerCase())] * scale) || 0}`,
      );
    const value = absolutize(text, context);
    return parseFloat(value) * (value.endsWith('%') ? (fulls[at] ?? 1) / 100 : 1);
  });
  const wrapped = (channel: number, at: number): number =>
    at === HUE_CHANNEL.get(space) ? ((channel % 360) + 360) % 360 : channel / scale;
  return {
    space,
    channels: [first, second, third].map(wrapped),
    alpha: Math.max(0, Math.min(alpha, 1)),
  };
}

// https://drafts.csswg.org/css-color-5/#contrast-color
function contrasting(color: Color): string {
  const [, luminance] = inSpace(color, 'xyz-d65').channels;
  return (luminance + 0.05) ** 2 > 1.05 * 0.05 ? 'rgb(0, 0, 0)' : 'rgb(255, 255, 255)';
}

/** `undefined` if the component is no colour, or must wait for the value of `currentcolor`. */
export function computeColor(component: Component, context: Context): string | undefined {
  const { type, name, value, children } = component;
  if (type === 'hash') return syntax.hexColor(value) ?? undefined;
  if (type === 'ident') {
    if (name === 'currentcolor') return context.currentColor ?? name;
    const [light, dark] = keywords.get(name)?.split(';') ?? [];
    return dark !== undefined && isDark(context.style) ? dark : light;
  }
  if (type !== 'function') return undefined;
  if (name === 'light-dark') return textOf(children[isDark(context.style) ? 2 : 0], context);
  if (name === 'contrast-color') {
    const color = readColor(textOf(children[0], context));
    return color === null ? undefined : contrasting(color);
  }
  const isRelative =
    children[0]?.name === 'from' && /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)$/.test(name);
  const color =
    name === 'color-mix'
      ? mix(children, context)
      : isRelative
        ? relative(component, context)
        : name === 'color'
          ? readColor(syntax.serializeComponents([component]))
          : null;
  return color === null ? undefined : writeColor(color);
}
