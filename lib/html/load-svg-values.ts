import type * as Part from './svg-values';

let part: typeof Part | undefined;

/** SVG's lengths, lists, transforms and paths. They load when a member first needs one. */
export function loadSVGValues(): typeof Part {
  return (part ??= require('./svg-values') as typeof Part);
}
