// Style sheets and media queries. sheet-state.ts and rule-state.ts hold a sheet's contents, and the
// interfaces are views of those, each made when it is first asked for.

export { supportsCondition } from '../../native/sheets';
export { adoptedSheetsOf, setAdoptedSheets } from './adopted-sheets';
export { type SheetText, sheetTextsOf } from './cascade-order';
export * from './interfaces';
export { matchMedia } from './media-query-list';
export { sheetsVersion } from './sheet-state';
export { createStyleSheetList, styleElementSheet } from './style-sheet-list';
