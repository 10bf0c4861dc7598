import type { NodeStore } from '../dom/node-store';
import * as Known from '../native/generated/names';
import { findChild } from '../native/walks';

// https://html.spec.whatwg.org/#summary-for-its-parent-details
/** Whether a node is the first `summary` of a `details`, and so the one that opens it. */
export function isSummaryForParent(store: NodeStore, id: number): boolean {
  const parent = store.parent(id);
  return (
    store.htmlName(parent) === Known.DETAILS &&
    findChild(store, parent, (child) => store.htmlName(child) === Known.SUMMARY) === id
  );
}
