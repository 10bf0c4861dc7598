// https://drafts.csswg.org/css-masking-1/#the-mask

import { splitPosition } from '../canonical';
import { matchProperty } from '../match';
import { type Part, textNamed, wordsOf } from '../part';
import { joinLayers, layersOf, type Shorthand, splitLayers } from './shorthand';

const INITIAL = [
  'none',
  '0%',
  '0%',
  'auto',
  'repeat',
  'border-box',
  'border-box',
  'add',
  'match-source',
];

function expandLayer({ parts }: Part): string[] {
  const text = (name: string): string | undefined => textNamed(parts, name);
  const position = parts.find(({ name }) => name === 'position');
  const boxes = parts.filter((part) => part.name === 'geometry-box' || part.text === 'no-clip');
  return [
    text('mask-reference'),
    ...(position === undefined ? [undefined, undefined] : splitPosition(wordsOf([position]))),
    text('bg-size'),
    text('repeat-style'),
    text('geometry-box'),
    boxes.at(-1)?.text,
    text('compositing-operator'),
    text('masking-mode'),
  ].map((value, at) => value ?? INITIAL[at]);
}

function joinLayer(values: string[]): string {
  const [, x, y, , , origin, clip] = values;
  const [image, hasX, hasY, size, repeat, , , composite, mode] = values.map((value, at) =>
    value === INITIAL[at] ? '' : value,
  );
  const isOriginImplied = origin === 'border-box' && (clip === origin || clip === 'no-clip');
  const boxes = [isOriginImplied ? '' : origin, clip === origin ? '' : clip];
  const words = [
    image,
    (hasX || hasY || size) && `${x} ${y}`,
    size && `/ ${size}`,
    repeat,
    ...boxes,
    composite,
    mode,
  ];
  return words.filter(Boolean).join(' ') || 'none';
}

export const MASK: Shorthand = {
  expand({ components, quirks }) {
    const part = matchProperty('mask', components, quirks);
    return part && joinLayers(layersOf(part).map(expandLayer));
  },
  join(values) {
    const lists = values.map(splitLayers);
    return lists[0]
      .map((_, layer) => joinLayer(lists.map((list) => list[layer % list.length])))
      .join(', ');
  },
};
