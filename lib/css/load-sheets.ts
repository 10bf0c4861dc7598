import type * as Sheets from './sheets';

let sheets: typeof Sheets | undefined;

/** Style sheets and media queries are a file of their own, which loads when one is first used. */
export function loadSheets(): typeof Sheets {
  return (sheets ??= require('./sheets') as typeof Sheets);
}
