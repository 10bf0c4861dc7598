import type { DocumentState } from '../document-state';
import { repointWrappers, writableStore } from '../garbage';
import { hooks } from '../hooks';
import type { Node } from '../node';
import { documentStateOf } from '../node-checks';
import { ID, STORE } from '../slots';

/** Moves a node that has no parent to the store and the document of another, if it is not there. */
export function moveToDocumentOf(node: Node, neighbour: Node): void {
  const to = writableStore(neighbour);
  const from = node[STORE];
  const id = node[ID];
  const inert = to.isInert(neighbour[ID]);
  if (from === to) {
    if (from.isInert(id) !== inert) setOwner(node, inert);
    return;
  }
  to.state.runsHooks ||= from.state.runsHooks;
  to.state.isObserved ||= from.state.isObserved;
  const bytesBefore = to.usedBytes;
  repointWrappers(from, id, to, to.addCopy(from, id, inert));
  // Garbage collection moves detached trees to stores of their own. When one is inserted again, its
  // bytes are live, and must not count as the growth that starts the next collection.
  const isReturning = from.state === to.state && id < from.originalNodeCount;
  if (isReturning && to === to.state.document[STORE])
    to.allowForLiveBytes(to.usedBytes - bytesBefore);
  if (from.state !== to.state || from.isInert(id) !== inert) runAdoptingSteps(node, from.state);
}

function runAdoptingSteps(node: Node, oldState: DocumentState): void {
  if (oldState.runsHooks) for (const hook of hooks) hook.adopted?.(node, oldState);
}

function setOwner(node: Node, inert: boolean): void {
  node[STORE].setInert(node[ID], inert);
  // The two documents may differ in quirks mode, on which lists by class name depend.
  node[STORE].treeVersion++;
  runAdoptingSteps(node, node[STORE].state);
}

// https://dom.spec.whatwg.org/#concept-node-adopt
/** Gives a node that has no parent to a document. */
export function changeOwner(node: Node, document: Node): void {
  const store = node[STORE];
  const state = documentStateOf(document);
  // Template contents stay in the store of their template, and so with its inert document.
  const isHosted = store.host(node[ID]) !== 0;
  if (isHosted || documentStateOf(node) === state) return;
  if (state === store.state || state === store.state.inert) setOwner(node, state !== store.state);
  else moveToDocumentOf(node, document);
}
