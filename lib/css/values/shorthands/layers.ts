// The shorthands whose values are comma-separated layers.

import { splitPosition } from '../canonical';
import { matchProperty } from '../match';
import { type Part, textNamed, wordsOf } from '../part';
import { initialValue } from '../properties';
import { joinLayers, layersOf, type Shorthand, splitLayers } from './shorthand';

function positionOf(part: Part | undefined): string[] {
  return part === undefined ? ['initial', 'initial'] : splitPosition(wordsOf([part]));
}

function expandBackgroundLayer({ parts }: Part): string[] {
  const text = (name: string): string => textNamed(parts, name) ?? 'initial';
  return [
    text('bg-image'),
    ...positionOf(parts.find(({ name }) => name === 'bg-position')),
    text('bg-size'),
    text('repeat-style'),
    text('attachment'),
    text('visual-box'),
    textNamed(parts, 'bg-clip') ?? text('visual-box'),
    text("'background-color'"),
  ];
}

export const BACKGROUND: Shorthand = {
  leavesInitial: true,
  expand({ components, quirks }) {
    const part = matchProperty('background', components, quirks);
    if (part === undefined) return undefined;
    const layers = layersOf(part).map(expandBackgroundLayer);
    return joinLayers(layers).with(-1, layers.at(-1)!.at(-1)!);
  },
  join(values) {
    const lists = values.slice(0, -1).map(splitLayers);
    const count = Math.max(...lists.map(({ length }) => length));
    const layers = Array.from({ length: count }, (_, layer) => {
      const [image, x, y, size, ...rest] = lists.map((list) => list[layer] ?? 'initial');
      const hasPosition = x !== 'initial' || y !== 'initial';
      const sized = size === 'initial' ? size : `${hasPosition ? '' : '0% 0% '}/ ${size}`;
      const color = layer === count - 1 ? values.at(-1) : 'initial';
      return [image, x, y, sized, ...rest, color].filter((word) => word !== 'initial').join(' ');
    });
    return layers.includes('') ? '' : layers.join(', ');
  },
};

export const BACKGROUND_POSITION: Shorthand = {
  expand({ property, components, quirks }) {
    const part = matchProperty(property.name, components, quirks);
    return part && joinLayers(layersOf(part).map(positionOf));
  },
  join(values) {
    const [xs, ys] = values.map(splitLayers);
    const layers = xs.map((x, layer) => (x === 'initial' ? x : `${x} ${ys[layer % ys.length]}`));
    return layers.join(', ');
  },
};

/** `types` are those of the grammar that give the first longhands. The others are only reset. */
function timed(
  types: string[],
  joinLayer: (values: string[], initial: string[]) => string,
): Shorthand {
  return {
    expand({ property: { name, longhands }, components, quirks }) {
      const part = matchProperty(name, components, quirks);
      if (part === undefined) return undefined;
      const layers = layersOf(part).map(({ parts }) =>
        types.map((type, at) => textNamed(parts, type) ?? initialValue(longhands[at])),
      );
      if (name === 'transition' && layers.length > 1 && layers.some(([first]) => first === 'none'))
        return undefined;
      return [...joinLayers(layers), ...longhands.slice(types.length).map(initialValue)];
    },
    join(values, { longhands }) {
      const initial = longhands.map(initialValue);
      if (values.some((value, at) => at >= types.length && value !== initial[at])) return '';
      const lists = values.slice(0, types.length).map(splitLayers);
      if (lists.some(({ length }) => length !== lists[0].length)) return '';
      return lists[0]
        .map((_, layer) =>
          joinLayer(
            lists.map((list) => list[layer]),
            initial,
          ),
        )
        .join(', ');
    },
  };
}

export const TRANSITION: Shorthand = timed(
  ['transitioned', 'duration', 'easing-function', 'time', 'transition-behavior-value'],
  (values, initial) => {
    // The first time is the duration, so a delay needs one before it.
    const isNeeded = (value: string, at: number): boolean =>
      value !== initial[at] || (at === 1 && values[3] !== initial[3]);
    return values.filter(isNeeded).join(' ') || 'all';
  },
);

export const ANIMATION: Shorthand = timed(
  [
    'duration',
    'easing-function',
    'time',
    'single-animation-iteration-count',
    'single-animation-direction',
    'single-animation-fill-mode',
    'single-animation-play-state',
    'animation-name',
  ],
  (values) => values.join(' '),
);
