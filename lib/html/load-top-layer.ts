import type * as Part from './top-layer';

let part: typeof Part | undefined;

/** The algorithms of dialogs and popovers. */
export function loadTopLayer(): typeof Part {
  return (part ??= require('./top-layer') as typeof Part);
}
