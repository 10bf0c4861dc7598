// Where the canonical form of a type or a property is more than its parts in the grammar's order.

import { canonicalLab, canonicalSRGB } from './colors';
import { type Part, textOf, wordsOf } from './part';
import { findProperty, isWideKeyword } from './properties';
import { joinSides, serializeNumber, serializeString } from './serialize';
import { lowercase, tokenValues } from './tokenize';

/** `undefined` leaves the text as it is. */
type Rewrite = (text: string, parts: readonly Part[]) => string | undefined;

export const GENERIC_FAMILY: RegExp =
  /^(?:serif|sans-serif|cursive|fantasy|monospace|system-ui|math|default)$/;

const KNOWN_COUNTER =
  /^(?:disc|circle|square|decimal(?:-leading-zero)?|(?:lower|upper)-(?:roman|alpha|latin|greek))$/i;

const isSeparator = (word: string): boolean => word === ',' || word === '/';

/** The horizontal and the vertical half of a position. */
export function splitPosition(words: string[]): [string, string] {
  const isKeyword = (word: string | undefined): boolean => /^[a-z]+$/.test(word ?? '');
  const cut = words.length > 2 && !isKeyword(words[1]) ? 2 : 1;
  const [first, second] = [words.slice(0, cut).join(' '), words.slice(cut).join(' ') || 'center'];
  return /^(?:top|bottom)/.test(first) || /^(?:left|right)/.test(second)
    ? [second, first]
    : [first, second];
}

function colorArguments(parts: readonly Part[]): string[] {
  const call = parts[0].name === '' ? parts[0] : undefined;
  if (call === undefined) return colorArguments(parts[0].parts);
  return wordsOf(call.parts).filter((word) => !isSeparator(word));
}

const srgb =
  (name: string): Rewrite =>
  (_, parts) =>
    canonicalSRGB(name, colorArguments(parts));
const lab =
  (name: string, ...fulls: number[]): Rewrite =>
  (_, parts) =>
    canonicalLab(name, colorArguments(parts), fulls);
const shortened =
  (forms: Record<string, string>): Rewrite =>
  (text) =>
    Object.hasOwn(forms, text) ? forms[text] : undefined;

const fraction: Rewrite = (text) =>
  text.endsWith('%') ? serializeNumber(parseFloat(text) / 100) : text;
const position: Rewrite = (_, parts) => splitPosition(wordsOf(parts)).join(' ');
const withoutRepeat: Rewrite = (_, parts) => {
  const [first, second] = wordsOf(parts);
  return first === second ? first : undefined;
};
const withoutRepeatedPair: Rewrite = (text, parts) =>
  parts.length === 2 ? withoutRepeat(text, parts) : text;
const sides: Rewrite = (_, parts) => joinSides(parts.map(({ text }) => text));
const colorStop: Rewrite = (text, [color, ...rest]) => {
  const [from, to] = wordsOf(rest);
  return to ? `${color.text} ${from}, ${color.text} ${to}` : text;
};
const atMostAll: Rewrite = (text) =>
  text.replace(/^(\w+)\(([\d.e+]+)(%?)\)$/, (whole, name: string, amount: string, unit: string) =>
    +amount > (unit ? 100 : 1) ? `${name}(${unit ? '100%' : 1})` : whole,
  );
const counters =
  (implied: number): Rewrite =>
  (text, parts) => {
    if (text === 'none') return text;
    const words = wordsOf(parts);
    const isCount = (word = ''): boolean => /^(?:-?\d|calc\()/.test(word);
    return words
      .map((word, at) => (isCount(word) || isCount(words[at + 1]) ? word : `${word} ${implied}`))
      .join(' ');
  };

function familyName(text: string, [{ name }]: readonly Part[]): string {
  return name === 'generic-font-family' ? text : serializeFamilyName(tokenValues(text).join(' '));
}

/** A name goes without quotes only if it is one plain word that means nothing else. */
export function serializeFamilyName(family: string): string {
  const isPlain = /^-?[a-z_\x80-\uffff][\w\x80-\uffff-]*$/i.test(family);
  const isReserved = GENERIC_FAMILY.test(lowercase(family)) || isWideKeyword(lowercase(family));
  return isPlain && !isReserved ? family : serializeString(family);
}

function display(_: string, parts: readonly Part[]): string {
  const words = wordsOf(parts).filter((word) => word !== 'flow');
  if (words.includes('list-item')) return words.filter((word) => word !== 'block').join(' ');
  const [outer, inner] = words;
  if (inner === undefined) return outer;
  if (inner === 'ruby' || inner === 'math') return outer === 'inline' ? inner : `block ${inner}`;
  return outer === 'block' ? inner : `inline-${inner === 'flow-root' ? 'block' : inner}`;
}

export const EDGE_PERCENTAGES: Record<string, string> = {
  left: '0%',
  top: '0%',
  center: '50%',
  right: '100%',
  bottom: '100%',
};

const REWRITES = new Map(
  Object.entries<Rewrite>({
    'rgb()': srgb('rgb'),
    'rgba()': srgb('rgb'),
    'hsl()': srgb('hsl'),
    'hsla()': srgb('hsl'),
    'hwb()': srgb('hwb'),
    'lab()': lab('lab', 100, 125, 125),
    'lch()': lab('lch', 100, 150),
    'oklab()': lab('oklab', 1, 0.4, 0.4),
    'oklch()': lab('oklch', 1, 0.4),
    fraction,
    'opacity-value': fraction,
    position,
    'bg-position': position,
    'border-radius': withoutRepeat,
    'font-family': familyName,
    'named-family': familyName,
    'local-font': (text) => serializeString(tokenValues(text).join(' ')),
    'bg-size': (text, parts) =>
      (parts.length > 1 || text.startsWith('co') ? text : `${text} auto`).replace(
        'auto auto',
        'auto',
      ),
    'repeat-style': (text, parts) =>
      withoutRepeat(text, parts) ??
      shortened({ 'repeat no-repeat': 'repeat-x', 'no-repeat repeat': 'repeat-y' })(text, parts),
    'easing-function': shortened({ 'step-start': 'steps(1, start)', 'step-end': 'steps(1)' }),
    'steps()': (text) => text.replace(/, (?:jump-)?end\)$/, ')'),
    'counter()': (text) => text.replace(/, decimal\)$/, ')'),
    'counters()': (text) => text.replace(/, decimal\)$/, ')'),
    'linear-gradient-syntax': (text) => text.replace(/^(?:to bottom|180deg), /, ''),
    'radial-gradient-syntax': (text) =>
      text
        .replace(/^[^,(]*/, (head) =>
          head
            .replace(/ellipse|farthest-corner|at center center/g, '')
            .replace(/ +/g, ' ')
            .trim(),
        )
        .replace(/^, /, ''),
    'gradient-point': (_, parts) =>
      parts.map(({ text }) => EDGE_PERCENTAGES[text] ?? text).join(' '),
    'clip-edges': (_, parts) =>
      wordsOf(parts)
        .filter((word) => !isSeparator(word))
        .join(', '),
    'feature-tag-value': (text) => text.replace(/ (?:1|on)$/, '').replace(/ off$/, ' 0'),
    'single-transition-property': (text) =>
      findProperty(lowercase(text)) ? lowercase(text) : text,
    'counter-style-name': (text) => (KNOWN_COUNTER.test(text) ? lowercase(text) : text),
    'url-string': (text) => `url(${text})`,
    'prefixed-linear-gradient': (text, [first]) =>
      first.name === 'color-stop-list' ? `top, ${text}` : text,
    'linear-color-stop': colorStop,
    'angular-color-stop': colorStop,
    'grayscale()': atMostAll,
    'invert()': atMostAll,
    'opacity()': atMostAll,
    'sepia()': atMostAll,
    '-webkit-gradient()': (text) =>
      text.replaceAll('color-stop(0, ', 'from(').replaceAll('color-stop(1, ', 'to('),
    'baseline-position': shortened({ 'first baseline': 'baseline' }),
    insets: sides,
    "'border-image-width'": sides,
    "'border-image-outset'": sides,
    "'border-image-repeat'": sides,
    "'border-image-slice'": (text, parts) =>
      text.endsWith('fill') ? `${sides(text, parts.slice(0, -1))} fill` : sides(text, parts),
    "'scale'": withoutRepeatedPair,
    "'translate'": (text, parts) => (parts.length > 1 ? text.replace(/( 0px)+$/, '') : text),
    "'grid-auto-flow'": shortened({ 'row dense': 'dense' }),
    "'grid-template-areas'": (text) =>
      text.replace(
        /"([^"]*)"/g,
        (_, row: string) => `"${row.replace(/(?:\\[9a] | )+/g, ' ').trim()}"`,
      ),
    ratio: (text, parts) => (parts.length === 1 ? `${text} / 1` : text),
    "'display'": display,
    "'counter-increment'": counters(1),
    "'counter-reset'": counters(0),
    "'counter-set'": counters(0),
    "'stroke-dasharray'": (_, parts) =>
      wordsOf(parts)
        .filter((word) => !isSeparator(word))
        .join(', '),
    "'transform-origin'": (_, parts) => {
      const words = wordsOf(parts);
      return [...splitPosition(words.slice(0, 2)), ...words.slice(2)].join(' ');
    },
  }),
);

export function canonicalText(name: string, parts: readonly Part[]): string {
  const text = textOf(parts);
  return REWRITES.get(name)?.(text, parts) ?? text;
}
