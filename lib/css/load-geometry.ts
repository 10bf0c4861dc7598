import type * as Part from './geometry';

let part: typeof Part | undefined;

/** DOMRect, DOMPoint, DOMMatrix and their like. */
export function loadGeometry(): typeof Part {
  return (part ??= require('./geometry') as typeof Part);
}
