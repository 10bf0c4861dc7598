// Diagnostics are the source locations and parse errors that a parse can return beside its tree.

import type { ParsedLocations } from './locations';

export { WANTS_ERRORS, WANTS_LOCATIONS } from './generated/layout';

export interface Diagnostics {
  locations?: ParsedLocations;
  /** Logs for `reportProblems`. */
  tokenErrors: ArrayBuffer;
  treeErrors: ArrayBuffer;
}

/**
 * The id of a fragment that was parsed into a store, with its diagnostics if any were asked for.
 */
export type AddedFragment = number | { id: number; notes: Diagnostics };
