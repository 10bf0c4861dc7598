// What this part uses of the parser of values, which is a part of its own.

import { loadValues } from '../load-values';
import type * as Values from '../values';

export type { Block, Component, Declaration } from '../values';

export const syntax: typeof Values = loadValues();

/** NaN is what a math function that could not be worked out leads to. */
export function writeNumber(number: number): string {
  return Number.isNaN(number) ? 'NaN' : syntax.serializeNumber(number);
}

/** The top-level pieces of a value: `1px calc(2px + 3%)` has two. */
export function wordsOf(text: string): string[] {
  return syntax.tokenize(text).map(({ start, end }) => text.slice(start, end));
}

export function mapLayers(text: string, change: (layer: string) => string): string {
  return syntax.splitLayers(text).map(change).join(', ');
}

/** A table in which each key is a list of names. `*` in a name stands for each side of a box. */
export function byName<T>(table: Record<string, T>): Map<string, T> {
  const expand = (name: string): string[] =>
    name.includes('*')
      ? ['top', 'right', 'bottom', 'left'].map((side) => name.replace('*', side))
      : [name];
  return new Map(
    Object.entries(table).flatMap(([names, value]) =>
      names
        .split(/\s+/)
        .flatMap(expand)
        .map((name) => [name, value] as const),
    ),
  );
}
