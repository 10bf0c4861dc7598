// The values of at-rules' descriptors. Most have a grammar, in scripts/css/descriptors.mjs.

import { GENERIC_FAMILY } from './canonical';
import { classifyValue } from './declaration';
import { matchProperty, matchType } from './match';
import { isWideKeyword } from './properties';
import { type Component, preprocess, splitAt, tokenize } from './tokenize';

const NO_QUIRKS = { unitlessLengths: false, hashlessColors: false };

function textOf(components: readonly Component[], source: string): string {
  return source.slice(components[0]?.start ?? 0, components.at(-1)?.end ?? 0);
}

// https://drafts.csswg.org/css-fonts-4/#descdef-font-face-unicode-range
/** A range such as `U+4e00-9f??` is no token, so it is read from the source. */
function unicodeRange(text: string): string | undefined {
  const [, start, end = start] = /^u\+([\da-f]*\?*)(?:-([\da-f]{1,6}))?$/i.exec(text) ?? [];
  if (!start || start.length > 6 || (start.includes('?') && end !== start)) return undefined;
  const [first, last] = [start.replaceAll('?', '0'), end.replaceAll('?', 'f')].map((digits) =>
    parseInt(digits, 16),
  );
  if (first > last || last > 0x10ffff) return undefined;
  return `U+${[...new Set([first, last])].map((code) => code.toString(16)).join('-')}`.toUpperCase();
}

const FONT_FORMAT = /^(?:collection|(?:opentype|truetype|woff2?)(?:-variations)?)$/i;
const MISSING_TECHNOLOGY = /^(?:color-svg|features-graphite|incremental)$/;

// https://drafts.csswg.org/css-fonts-4/#font-face-src-parsing
/** None, if Chromium cannot read the format, as with `embedded-opentype`. */
function usableSource(source: string | undefined): string[] {
  if (source === undefined) return [];
  const [formats, technologies] = ['format', 'tech'].map(
    (hint) => tokenize(source).find(({ name }) => name === hint)?.children ?? [],
  );
  const format = formats.at(0);
  if (technologies.some(({ name }) => MISSING_TECHNOLOGY.test(name))) return [];
  if (format === undefined) return [source];
  if (!FONT_FORMAT.test(format.value)) return [];
  return [`${source.slice(0, format.start)}"${format.value}"${source.slice(format.end)}`];
}

/** Each weight must be less than the one before. */
function descends(additiveSymbols: string): boolean {
  const weights = splitAt(tokenize(additiveSymbols), ',').map(([{ value }]) => +value);
  return weights.every((weight, index) => index === 0 || weight < weights[index - 1]);
}

function isGenericFamily(words: readonly Component[]): boolean {
  return words.length === 1 && GENERIC_FAMILY.test(words[0].name);
}

function ascends(range: string): boolean {
  return range.split(', ').every((pair) => {
    const [lower, upper] = pair.split(' ');
    return !(+lower > +upper);
  });
}

/** The canonical text of a descriptor's value, or `undefined` if either is invalid. */
export function parseDescriptor(
  keyword: string,
  name: string,
  components: readonly Component[],
  source: string,
): string | undefined {
  if (keyword === 'style') return undefined;
  const key = `@${keyword}/${name}`;
  const isPlain = (value: readonly Component[]): boolean => classifyValue(value) === 'plain';
  const match = (value: readonly Component[]): string | undefined =>
    value.length > 0 && isPlain(value) ? matchProperty(key, value, NO_QUIRKS)?.text : undefined;
  switch (key) {
    case '@function/result':
      return classifyValue(components) === 'invalid' ? undefined : textOf(components, source);
    case '@font-face/unicode-range': {
      const ranges = splitAt(components, ',').map((one) => unicodeRange(textOf(one, source)));
      return ranges.includes(undefined) ? undefined : ranges.join(', ');
    }
    // A source that is invalid or unusable does not spoil the others.
    case '@font-face/src':
      return (
        splitAt(components, ',')
          .flatMap((one) => usableSource(match(one)))
          .join(', ') || undefined
      );
  }
  const text = match(components);
  if (text === undefined) return undefined;
  if (key === '@counter-style/system' && text === 'fixed') return 'fixed 1';
  if (key === '@page/size') return text.replace(' portrait', '');
  if (key.endsWith('/font-family') && splitAt(components, ',').some(isGenericFamily))
    return undefined;
  if (key === '@counter-style/additive-symbols' && !descends(text)) return undefined;
  return key === '@counter-style/range' && !ascends(text) ? undefined : text;
}

const RELATIVE_TO_ELEMENT = /^(?:r?(?:em|ex|ch|cap|ic|lh)|cq\w+)$/;

// https://drafts.css-houdini.org/css-properties-values-api-1/#computationally-independent
function isIndependent({ type, name, children }: Component): boolean {
  return !(type === 'number' && RELATIVE_TO_ELEMENT.test(name)) && children.every(isIndependent);
}

// https://drafts.css-houdini.org/css-properties-values-api-1/#initial-value-descriptor
/** Whether a registered property's initial value fits its `syntax`, which is valid. */
export function isInitialValue(syntax: string, value: string): boolean {
  const components = tokenize(preprocess(value));
  const kind = classifyValue(components);
  if (components.length === 1 && isWideKeyword(components[0].name)) return false;
  if (syntax.trim() === '*') return kind === 'plain' || kind === 'large';
  if (kind !== 'plain' || components.length === 0 || !components.every(isIndependent)) return false;
  return splitAt(tokenize(preprocess(syntax)), '|').some((alternative) => {
    const isType = alternative[0].type === 'delim';
    const multiplier = alternative[isType ? 3 : 1]?.value;
    const fits = (item: readonly Component[]): boolean =>
      isType
        ? matchType(alternative[1].value, item) !== undefined
        : item.length === 1 && item[0].type === 'ident' && item[0].value === alternative[0].value;
    if (multiplier === '+') return components.every((one) => fits([one]));
    return multiplier === '#' ? splitAt(components, ',').every(fits) : fits(components);
  });
}
