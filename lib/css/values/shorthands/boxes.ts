// The shorthands that spread values over sides, corners or axes.

import { matchProperty } from '../match';
import { textNamed, wordsOf } from '../part';
import { initialValue } from '../properties';
import { joinSides } from '../serialize';
import { splitAt } from '../tokenize';
import { type Shorthand, splitWords } from './shorthand';

function spread([top, right = top, bottom = top, left = right]: string[]): string[] {
  return [top, right, bottom, left];
}

/** One value for each of two or four longhands, where those left out copy their opposites. */
export const SIDES: Shorthand = {
  expand({ property: { longhands }, components, quirks }) {
    if (components.length > longhands.length) return undefined;
    const values = components.map((one, at) => matchProperty(longhands[at], [one], quirks)?.text);
    if (values.includes(undefined)) return undefined;
    return spread(values as string[]).slice(0, longhands.length);
  },
  join: joinSides,
};

/** As `SIDES` with two longhands, whose values may have several words. */
export const PAIR: Shorthand = {
  expand({ property: { longhands }, components, quirks }) {
    for (let cut = Math.min(components.length, 3); cut > 0; cut--) {
      const rest = cut < components.length ? components.slice(cut) : components;
      const first = matchProperty(longhands[0], components.slice(0, cut), quirks);
      const second = matchProperty(longhands[1], rest, quirks);
      if (first && second) return [first.text, second.text];
      // `place-content: baseline` is not valid for `justify-content`, which becomes `start`.
      if (first?.text.endsWith('baseline') && rest === components) return [first.text, 'start'];
    }
    return undefined;
  },
  join: joinSides,
};

export const SAME_FOR_ALL: Shorthand = {
  expand({ property: { longhands }, components, quirks }) {
    const part = matchProperty(longhands[0], components, quirks);
    return part && longhands.map(() => part.text);
  },
  join: (values) => (new Set(values).size === 1 ? values[0] : ''),
};

export const BORDER_RADIUS: Shorthand = {
  expand({ components, quirks }) {
    const parts = matchProperty('border-radius', components, quirks)?.parts;
    if (parts === undefined) return undefined;
    const [across, down] = [parts[0], parts.at(-1)!].map((radii) => spread(wordsOf([radii])));
    return across.map((radius, corner) => joinSides([radius, down[corner]]));
  },
  join(values) {
    const corners = values.map(splitWords);
    const [across, down] = [0, -1].map((at) => joinSides(corners.map((radii) => radii.at(at)!)));
    return across === down ? across : `${across} / ${down}`;
  },
};

const BORDER_PARTS = [
  ['width', 'line-width', 'medium'],
  ['style', 'line-style', 'none'],
  ['color', 'color', 'currentcolor'],
];

const isImage = (longhand: string): boolean => longhand.startsWith('border-image');

/** A width, a style and a colour for several sides. `border` also resets the image. */
export const BORDER: Shorthand = {
  expand({ property: { name, longhands }, components, quirks }) {
    const parts = matchProperty(name, components, quirks)?.parts;
    if (parts === undefined) return undefined;
    return longhands.map((longhand) => {
      if (isImage(longhand)) return initialValue(longhand);
      const [, type, initial] = BORDER_PARTS.find(([suffix]) => longhand.endsWith(suffix))!;
      return textNamed(parts, type) ?? initial;
    });
  },
  join(values, { longhands }) {
    if (longhands.some((name, at) => isImage(name) && values[at] !== initialValue(name))) return '';
    const words: string[] = [];
    for (const [suffix, , initial] of BORDER_PARTS) {
      const [first, ...others] = values.filter(
        (_, at) => longhands[at].endsWith(suffix) && !isImage(longhands[at]),
      );
      if (others.some((other) => other !== first)) return '';
      if (first !== initial) words.push(first);
    }
    return words.join(' ');
  },
};

/** The value of an omitted grid line: `grid-row: a` ends at `a`, but `grid-row: 2` at `auto`. */
function impliedLine(opposite: string): string {
  return /^-?\d| /.test(opposite) ? 'auto' : opposite;
}

function oppositeLine(at: number, count: number): number {
  return Math.max(0, at - count / 2);
}

export const GRID_LINES: Shorthand = {
  expand({ property: { longhands }, components, quirks }) {
    const lines = splitAt(components, '/').map(
      (line) => matchProperty(longhands[0], line, quirks)?.text,
    );
    if (lines.length > longhands.length || lines.includes(undefined)) return undefined;
    while (lines.length < longhands.length)
      lines.push(impliedLine(lines[oppositeLine(lines.length, longhands.length)]!));
    return lines as string[];
  },
  join(values) {
    let last = values.length - 1;
    while (last > 0 && values[last] === impliedLine(values[oppositeLine(last, values.length)]))
      last--;
    return values.slice(0, last + 1).join(' / ');
  },
};
