import type * as Part from './svg-elements';

let part: typeof Part | undefined;

/** The interfaces of SVG's elements. They load with the first wrapper of one. */
export function loadSVGElements(): typeof Part {
  return (part ??= require('./svg-elements') as typeof Part);
}
