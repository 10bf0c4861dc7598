import type * as Focus from './focus';

let focus: typeof Focus | undefined;

/** The focusing steps are a file of their own, which loads when something is first focused. */
export function loadFocus(): typeof Focus {
  return (focus ??= require('./focus') as typeof Focus);
}
