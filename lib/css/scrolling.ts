// The arguments of the scroll methods. Nothing has a box to scroll, so checking them is all.

import { toEnumeration } from '../webidl/compound-types';
import { toDictionary } from '../webidl/conversions';

export interface ScrollOptions {
  behavior?: 'auto' | 'instant' | 'smooth';
}

export interface ScrollToOptions extends ScrollOptions {
  left?: number;
  top?: number;
}

export interface ScrollIntoViewOptions extends ScrollOptions {
  block?: 'center' | 'end' | 'nearest' | 'start';
  inline?: 'center' | 'end' | 'nearest' | 'start';
}

export interface ScrollMethods {
  scroll(options?: ScrollToOptions): void;
  scroll(x: number, y: number): void;
  scrollBy(options?: ScrollToOptions): void;
  scrollBy(x: number, y: number): void;
  scrollTo(options?: ScrollToOptions): void;
  scrollTo(x: number, y: number): void;
}

export function checkScrollArguments(values: unknown[]): void {
  if (values.length > 1) return;
  const { behavior = 'auto' } = toDictionary(values[0] as ScrollOptions, 'A sole argument');
  toEnumeration(behavior, 'The option behavior', ['auto', 'instant', 'smooth']);
}

export function checkScrollIntoViewArgument(value: unknown): void {
  if (Object(value) !== value) return;
  checkScrollArguments([value]);
  const { block = 'start', inline = 'nearest' } = value as ScrollIntoViewOptions;
  for (const position of [block, inline])
    toEnumeration(position, 'A position', ['start', 'center', 'end', 'nearest']);
}
