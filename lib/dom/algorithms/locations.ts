// Source locations, which each store keeps for its own nodes.

import type { ParseProblem } from '../../native/errors';
import { FIRST_NODE } from '../../native/store';
import { LocationTable, type SourceRange } from '../../native/locations';
import { asciiLowercase } from '../../native/names';
import type { Diagnostics } from '../../native/diagnostics';
import { reportProblems } from '../../native/problems';
import type { Node } from '../node';
import { rareData } from '../rare-data';
import { ID, RARE, STORE } from '../slots';

/** Which diagnostics a parse collects beside its tree: source locations, errors, or both. */
export interface DiagnosticOptions {
  /** The `DIAGNOSTIC_` bits. */
  readonly diagnosticFlags: number;
  readonly onError?: (error: ParseProblem) => void;
}

export const NO_DIAGNOSTICS: DiagnosticOptions = { diagnosticFlags: 0 };

/** Keeps the locations of a tree that was just parsed, then reports its errors. */
export function applyDiagnostics<Root extends Node>(
  root: Root,
  diagnostics: Diagnostics | undefined,
  { onError }: DiagnosticOptions,
): Root {
  if (diagnostics?.locations) {
    const store = root[STORE];
    const parsed = new LocationTable(diagnostics.locations);
    if (root[ID] === FIRST_NODE) store.locations = parsed;
    else {
      const table = (store.locations ??= new LocationTable());
      for (let id = FIRST_NODE; id < parsed.idLimit; id++) {
        table.copy(parsed, id, root[ID] + id - FIRST_NODE);
      }
    }
  }
  if (diagnostics && onError) {
    reportProblems(
      onError,
      new Uint8Array(diagnostics.tokenErrors),
      new Uint8Array(diagnostics.treeErrors),
    );
  }
  return root;
}

/** An attribute that a script adds is not the one in the source, even if it has the same name. */
export function noteAddedAttribute(element: Node, name: string): void {
  if (element[STORE].locations !== null)
    (rareData(element).addedAttributes ??= new Set()).add(name);
}

export function attributeLocation(element: Node, name: string): SourceRange | null {
  const { locations } = element[STORE];
  if (locations === null || element[RARE]?.addedAttributes?.has(name)) return null;
  // The source may spell the name in another case: `<svg viewbox>` has the attribute `viewBox`.
  return locations.ofAttribute(element[ID], name, asciiLowercase(name));
}
