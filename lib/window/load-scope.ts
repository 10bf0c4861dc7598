import type * as Scope from './scope';

let scope: typeof Scope | undefined;

/** What a window has beside the DOM's interfaces. It loads with the first window. */
export function loadScope(): typeof Scope {
  return (scope ??= require('./scope') as typeof Scope);
}
