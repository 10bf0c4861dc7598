// The properties whose computed form differs from the declared one in more than its units.

import type { Style } from '../style';
import { byName, mapLayers, syntax, wordsOf, writeNumber } from '../syntax';
import { computeFontWeight, FONT_WIDTHS } from './fonts';
import { simplifyMath } from './math';

/** `undefined` leaves the value as it is. */
type Form = (value: string, style: Style) => string | undefined;

const replacing =
  (forms: Record<string, string>): Form =>
  (value) =>
    Object.hasOwn(forms, value) ? forms[value] : undefined;
const eachLayer =
  (change: (layer: string) => string): Form =>
  (value) =>
    value === 'none' ? value : mapLayers(value, change);

const LINE_WIDTHS: Record<string, number> = { thin: 1, medium: 3, thick: 5 };

// https://drafts.csswg.org/css-values-4/#snap-a-length-as-a-border-width
function lineWidth(value: string): string {
  const width = LINE_WIDTHS[value] ?? parseFloat(value);
  return `${width > 0 && width < 1 ? 1 : Math.floor(width + 1e-4)}px`;
}

/** One axis of a position, as an offset from its start: `right 1px` is `calc(100% - 1px)`. */
function offset(text: string): string {
  const [edge, distance] = wordsOf(text);
  if (distance === undefined) return syntax.EDGE_PERCENTAGES[edge] ?? edge;
  return syntax.EDGE_PERCENTAGES[edge] === '0%'
    ? distance
    : simplifyMath(`calc(100% - ${distance})`);
}

function position(value: string): string {
  return /^(?:auto|normal)$/.test(value)
    ? value
    : syntax.splitPosition(wordsOf(value)).map(offset).join(' ');
}

/** The colour comes first, and every length is written. */
function shadow(text: string, lengthCount: number): string {
  const words = wordsOf(text);
  const isLength = (word: string): boolean => /^[\d.-].*px$/.test(word);
  const color = words.find((word) => !isLength(word) && word !== 'inset') ?? 'currentcolor';
  const lengths = [...words.filter(isLength), '0px', '0px'].slice(0, lengthCount);
  return [color, ...lengths, ...words.filter((word) => word === 'inset')].join(' ');
}

function filter(call: string): string {
  const [, name, argument] = /^([\w-]+)\((.*)\)$/s.exec(call) ?? [];
  if (name === undefined || name === 'url') return call;
  if (name === 'drop-shadow') return `${name}(${shadow(argument, 3)})`;
  if (name === 'blur' || name === 'hue-rotate')
    return `${name}(${argument || (name === 'blur' ? '0px' : '0deg')})`;
  const amount = argument === '' ? 1 : parseFloat(argument) / (argument.endsWith('%') ? 100 : 1);
  const isBounded = /^(?:grayscale|invert|opacity|sepia)$/.test(name);
  return `${name}(${writeNumber(isBounded ? Math.min(amount, 1) : amount)})`;
}

const withPixels = (value: string): string => (/^[\d.e+-]+$/.test(value) ? `${value}px` : value);

// https://drafts.csswg.org/css-text-3/#valdef-text-align-match-parent
function textAlign(value: string, style: Style): string {
  if (value === '-webkit-auto') return 'start';
  if (!value.endsWith('match-parent')) return value;
  const parent = style.inherited('text-align');
  if (style.parent === null || (parent !== 'start' && parent !== 'end')) return parent;
  return (parent === 'start') === (style.inherited('direction') === 'ltr') ? 'left' : 'right';
}

/** Of two settings for one tag, the last counts. */
function sortedByTag(value: string): string {
  const byTag = new Map(syntax.splitLayers(value).map((setting) => [wordsOf(setting)[0], setting]));
  return [...byTag.values()].sort().join(', ');
}

/** Adjacent strings are one, as `content: "(" attr(href) ")"` shows. */
function content(value: string): string {
  const words: string[] = [];
  for (const word of wordsOf(value))
    words.push(
      word[0] === '"' && words.at(-1)?.[0] === '"'
        ? words.pop()!.slice(0, -1) + word.slice(1)
        : word,
    );
  return words.join(' ');
}

export const FORMS: ReadonlyMap<string, Form> = byName<Form>({
  'font-weight': computeFontWeight,
  'font-stretch': (value) => FONT_WIDTHS.get(value),
  'letter-spacing': replacing({ '0px': 'normal' }),
  'word-spacing': replacing({ normal: '0px' }),
  'text-align': textAlign,
  'border-*-width column-rule-width row-rule-width outline-width': lineWidth,
  '-webkit-text-stroke-width': (value) => (value in LINE_WIDTHS ? lineWidth(value) : value),
  'opacity fill-opacity flood-opacity stop-opacity stroke-opacity shape-image-threshold': (value) =>
    writeNumber(Math.max(0, Math.min(parseFloat(value) / (value.endsWith('%') ? 100 : 1), 1))),
  'background-position-x background-position-y -webkit-mask-position-x -webkit-mask-position-y':
    eachLayer(offset),
  'object-position offset-anchor offset-position perspective-origin': position,
  'transform-origin': (value) =>
    wordsOf(value)
      .filter((word, at) => at < 2 || word !== '0px')
      .map(offset)
      .join(' '),
  'font-feature-settings font-variation-settings': sortedByTag,
  'box-shadow': eachLayer((layer) => shadow(layer, 4)),
  'text-shadow': eachLayer((layer) => shadow(layer, 3)),
  'filter backdrop-filter': (value) => wordsOf(value).map(filter).join(' '),
  'stroke-width stroke-dashoffset stroke-dasharray baseline-shift cx cy r rx ry x y':
    eachLayer(withPixels),
  'overflow-x overflow-y': replacing({ overlay: 'auto' }),
  'writing-mode': (value) =>
    /^(?:lr|rl)/.test(value) ? 'horizontal-tb' : value.startsWith('tb') ? 'vertical-rl' : value,
  'animation-duration': eachLayer((layer) => (layer === 'auto' ? '0s' : layer)),
  content,
});
