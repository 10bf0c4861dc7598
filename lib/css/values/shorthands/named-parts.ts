// The shorthands whose grammars name their longhands.

import { matchProperty } from '../match';
import { textNamed } from '../part';
import { initialValue } from '../properties';
import type { Shorthand } from './shorthand';

/**
 * Chromium gives a longhand that is left out either the keyword `initial` or its initial value, and
 * writes either all that were given or only those that change something.
 */
export function namedParts(omitted: 'keyword' | 'value', written: 'given' | 'changed'): Shorthand {
  return {
    leavesInitial: omitted === 'keyword',
    expand({ property: { name, longhands }, components, quirks }) {
      const parts = matchProperty(name, components, quirks)?.parts;
      if (parts === undefined) return undefined;
      return longhands.map(
        (longhand) =>
          textNamed(parts, `'${longhand}'`) ??
          (omitted === 'keyword' ? 'initial' : initialValue(longhand)),
      );
    },
    join(values, { longhands }) {
      const isWritten = (value: string, at: number): boolean =>
        value !== 'initial' && (written === 'given' || value !== initialValue(longhands[at]));
      return values.filter(isWritten).join(' ') || initialValue(longhands[0]);
    },
  };
}

const GIVEN = namedParts('keyword', 'given');
const CHANGED = namedParts('value', 'changed');

export const LIST_STYLE: Shorthand = {
  ...GIVEN,
  expand(value) {
    const values = GIVEN.expand(value) as string[] | undefined;
    // A lone `none` is the type.
    return values?.[1] === 'none' && values[2] === 'initial'
      ? [values[0], 'initial', 'none']
      : values;
  },
};

export const CONTAINER: Shorthand = {
  ...CHANGED,
  join: ([name, type]) => (type === 'normal' ? name : `${name} / ${type}`),
};

export const FLEX: Shorthand = {
  expand({ components, quirks }) {
    const part = matchProperty('flex', components, quirks);
    if (part === undefined) return undefined;
    if (part.text === 'none') return ['0', '0', 'auto'];
    const text = (name: string): string | undefined => textNamed(part.parts, `'flex-${name}'`);
    return [text('grow') ?? '1', text('shrink') ?? '1', text('basis') ?? '0%'];
  },
  join: (values) => values.join(' '),
};

export const BORDER_IMAGE: Shorthand = {
  ...CHANGED,
  join(values, { longhands }) {
    const [source, slice, width, outset, repeat] = values;
    const isPlain = values.every((value, at) => at === 0 || value === initialValue(longhands[at]));
    return isPlain ? source : `${source} ${slice} / ${width} / ${outset} ${repeat}`;
  },
};
