import type * as Computed from './computed';

let computed: typeof Computed | undefined;

/** The cascade is a file of its own, which loads when a computed style is first asked for. */
export function loadComputed(): typeof Computed {
  return (computed ??= require('./computed') as typeof Computed);
}
