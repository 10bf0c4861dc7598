// What a parse tells besides its tree, from `src/bindings/notes.rs`.

import type { ParsedLocations } from './locations';

export { WANTS_ERRORS, WANTS_LOCATIONS } from './generated/layout';

export interface Diagnostics {
  locations?: ParsedLocations;
  /** Logs for `reportProblems`. */
  tokenErrors: ArrayBuffer;
  treeErrors: ArrayBuffer;
}

/** The id of a fragment that was parsed into a store, with its notes if any were wanted. */
export type AddedFragment = number | { id: number; notes: Diagnostics };
