// Pairs each logical longhand with the physical one that it sets under a writing mode.
//
// https://drafts.csswg.org/css-logical-1/#box

import type { Style } from './style';

const SIDED = `margin-* padding-* scroll-margin-* scroll-padding-* border-*-color border-*-style
  border-*-width`.split(/\s+/);
const EDGES = ['block-start', 'block-end', 'inline-start', 'inline-end'];
const HAS_COUNTERPART =
  /\b(?:top|right|bottom|left|block|inline|start-start|start-end|end-start|end-end|[xy])\b|^(?:m..-|contain-intrinsic-)?(?:width|height)$/;

/** Old names that Chromium keeps as longhands of their own, since they take other keywords. */
const OLD_NAMES = new Set(['-webkit-line-break', '-webkit-writing-mode']);

interface Mapping {
  readonly physical: Map<string, string>;
  readonly logical: Map<string, string>;
}

function createMapping(writingMode: string, direction: string): Mapping {
  const isVertical = writingMode !== 'horizontal-tb';
  const block = isVertical ? ['right', 'left'] : ['top', 'bottom'];
  const inline = isVertical ? ['top', 'bottom'] : ['left', 'right'];
  if (writingMode.endsWith('lr')) block.reverse();
  if ((direction === 'rtl') !== (writingMode === 'sideways-lr')) inline.reverse();

  const physical = new Map<string, string>();
  const add = (patterns: string[], from: string, to: string): void => {
    for (const name of patterns) physical.set(name.replace('*', from), name.replace('*', to));
  };
  [...block, ...inline].forEach((side, at) => {
    add(SIDED, EDGES[at], side);
    physical.set(`inset-${EDGES[at]}`, side);
  });
  ['start', 'end'].forEach((blockEdge, row) => {
    ['start', 'end'].forEach((inlineEdge, column) => {
      const corner = isVertical
        ? `${inline[column]}-${block[row]}`
        : `${block[row]}-${inline[column]}`;
      add(['border-*-radius', 'corner-*-shape'], `${blockEdge}-${inlineEdge}`, corner);
    });
  });
  (isVertical ? ['block', 'inline'] : ['inline', 'block']).forEach((axis, at) => {
    add(['*', 'min-*', 'max-*', 'contain-intrinsic-*'], `${axis}-size`, ['width', 'height'][at]);
    add(['overflow-*', 'overscroll-behavior-*'], axis, 'xy'[at]);
  });
  return { physical, logical: new Map(Array.from(physical, ([from, to]) => [to, from])) };
}

const mappings = new Map<string, Mapping>();

function mappingFor(style: Style): Mapping {
  const [writingMode, direction] = [style.computed('writing-mode'), style.computed('direction')];
  const key = writingMode + direction;
  if (!mappings.has(key)) mappings.set(key, createMapping(writingMode, direction));
  return mappings.get(key)!;
}

export function toPhysical(longhand: string, style: Style): string {
  if (OLD_NAMES.has(longhand)) return longhand.slice('-webkit-'.length);
  return (HAS_COUNTERPART.test(longhand) && mappingFor(style).physical.get(longhand)) || longhand;
}

export function logicalCounterpart(longhand: string, style: Style): string | undefined {
  if (OLD_NAMES.has(`-webkit-${longhand}`)) return `-webkit-${longhand}`;
  return HAS_COUNTERPART.test(longhand) ? mappingFor(style).logical.get(longhand) : undefined;
}
