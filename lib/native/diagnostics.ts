// Diagnostics are the source locations and parse errors that a parse can return beside its tree.

export type { AddedFragment, JsDiagnostics as Diagnostics } from './generated/binding';
export { DIAGNOSTIC_ERRORS, DIAGNOSTIC_LOCATIONS } from './generated/layout';
