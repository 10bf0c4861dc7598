import type * as Part from './observers';

let part: typeof Part | undefined;

/** ResizeObserver and IntersectionObserver. */
export function loadObservers(): typeof Part {
  return (part ??= require('./observers') as typeof Part);
}
