// Invalidates XPathResult iterators when their document changes. A store's version counters cannot
// serve: they miss edits of character data, and garbage collection replaces the store.

import type { DocumentState } from '../document-state';
import { enableHooks, hooks } from '../hooks';
import type { Node } from '../node';
import { documentStateOf } from '../node-checks';

/** Shared by all the iterators made since a document's last change. */
export interface ChangeSignal {
  hasChanged: boolean;
}

let signals: WeakMap<DocumentState, ChangeSignal> | undefined;

function signalChange(node: Node): void {
  const signal = signals!.get(documentStateOf(node));
  if (signal !== undefined) signal.hasChanged = true;
}

/** `node` is no Attr. */
export function watchForChange(node: Node): ChangeSignal {
  if (signals === undefined) {
    signals = new WeakMap();
    hooks.push({
      attributeChanged: signalChange,
      inserted: signalChange,
      removing: signalChange,
      dataReplaced: signalChange,
    });
  }
  enableHooks(node);
  const state = documentStateOf(node);
  // The document that owns template contents has a store of its own, beside the template's.
  enableHooks(state.document);
  let signal = signals.get(state);
  if (signal === undefined || signal.hasChanged)
    signals.set(state, (signal = { hasChanged: false }));
  return signal;
}
