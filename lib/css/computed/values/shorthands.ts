// The value of a shorthand in a computed style. Most are written as in a declared style, but for
// some Chromium writes every part, or writes them in another order.

import { initialValue } from '../longhands';
import { byName, syntax } from '../syntax';
import { FONT_WIDTHS } from './fonts';

/** Gives the resolved value of any property. */
type Read = (name: string) => string;
type Join = (read: Read, longhands: readonly string[], name: string) => string;

const all =
  (separator: string): Join =>
  (read, longhands) =>
    longhands.map(read).join(separator);

const sameFor =
  (...parts: string[]): Join =>
  (read, _, name) => {
    const values = new Set(parts.map((part) => read(`${name}-${part}`)));
    return values.size === 1 ? [...values][0] : '';
  };

/** Leaves out the longhands that have their initial values. */
const changed =
  (empty: string): Join =>
  (read, longhands) =>
    longhands
      .filter((name) => read(name) !== initialValue(name))
      .map(read)
      .join(' ') || empty;

/** The first longhand decides how many layers there are, and shorter lists repeat. */
function joinLayers(
  read: Read,
  names: string[],
  joinLayer: (values: string[], isLast: boolean) => string,
): string {
  const lists = names.map((name) => syntax.splitLayers(read(name)));
  return lists[0]
    .map((_, at) =>
      joinLayer(
        lists.map((list) => list[at % list.length]),
        at === lists[0].length - 1,
      ),
    )
    .join(', ');
}

const prefixed = (prefix: string, parts: string): string[] =>
  parts.split(' ').map((part) => `${prefix}-${part}`);

function background(read: Read): string {
  const names = prefixed('background', 'image repeat attachment position size origin clip');
  return joinLayers(
    read,
    names,
    (values, isLast) =>
      (isLast ? `${read('background-color')} ` : '') + values.toSpliced(4, 0, '/').join(' '),
  );
}

function animation(read: Read): string {
  const names = prefixed(
    'animation',
    'name duration timing-function delay iteration-count direction fill-mode play-state',
  );
  return joinLayers(read, names, (values) => {
    const isNeeded = (value: string, at: number): boolean =>
      value !== initialValue(names[at]) || (at === 1 && values[3] !== '0s');
    const [name, ...rest] = values.map((value, at) => (isNeeded(value, at) ? value : ''));
    return [...rest, name].filter(Boolean).join(' ') || 'none';
  });
}

function transition(read: Read, longhands: readonly string[]): string {
  return joinLayers(read, [...longhands], (values) =>
    asDeclared((name) => values[longhands.indexOf(name)], longhands, 'transition'),
  );
}

function font(read: Read, longhands: readonly string[]): string {
  const width = [...FONT_WIDTHS].find(([, percentage]) => percentage === read('font-stretch'));
  const asKeyword = (name: string): string => {
    if (name === 'font-stretch') return width?.[0] ?? read(name);
    return name === 'font-weight' && read(name) === '400' ? 'normal' : read(name);
  };
  return asDeclared(asKeyword, longhands, 'font');
}

function textDecoration(read: Read, longhands: readonly string[], name: string): string {
  const color = read('text-decoration-color');
  return changed('none')(
    (each) => (read(each) === color && color === read('color') ? 'currentcolor' : read(each)),
    longhands,
    name,
  );
}

const asDeclared: Join = (read, longhands, name) => {
  const property = syntax.findProperty(name)!;
  return syntax.shorthandFor(property).join(longhands.map(read), property);
};

const JOINS = byName<Join>({
  [`border-* border-block-start border-block-end border-inline-start border-inline-end outline
    list-style flex flex-flow text-emphasis -webkit-text-stroke`]: all(' '),
  border: sameFor('top', 'right', 'bottom', 'left'),
  'border-block border-inline': sameFor('start', 'end'),
  'text-decoration': textDecoration,
  grid: all(' / '),
  'animation-range text-box timeline-trigger-activation-range': changed('normal'),
  'position-try scroll-timeline timeline-trigger view-timeline -webkit-mask-box-image':
    changed('none'),
  'font-synthesis': (read) =>
    ['weight', 'style', 'small-caps']
      .filter((part) => read(`font-synthesis-${part}`) === 'auto')
      .join(' ') || 'none',
  background,
  animation,
  transition,
  font,
});

export function joinShorthand(name: string, read: Read): string {
  return (JOINS.get(name) ?? asDeclared)(read, syntax.findProperty(name)!.longhands, name);
}
