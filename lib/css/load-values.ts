import type * as Values from './values';

let values: typeof Values | undefined;

/** The parser and its tables are a file of their own, which loads when a style is first touched. */
export function loadValues(): typeof Values {
  return (values ??= require('./values') as typeof Values);
}
