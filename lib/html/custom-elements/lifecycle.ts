// Enqueues the reactions to edits of a tree. The hooks do nothing in a document that has neither a
// definition nor a custom element.

import { positionByNamespace, valueAt } from '../../dom/algorithms/attributes';
import { isBeingMoved } from '../../dom/algorithms/mutation';
import { isConnected } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import { changeElementState } from '../../dom/element-state';
import { enableHooks, type Hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { nodeDocument } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { hasMarker } from '../../native/element-state';
import * as Known from '../../native/generated/names';
import { updateFormStatesAfterAttribute, updateFormStatesAfterEdit } from './form-association';
import { enqueueCallback } from './queues';
import { candidatesIn, isCustom, mayHoldCustomElements, recordOf } from './record';
import { tryToUpgrade } from './upgrade';

function connectedCandidatesIn(node: Node, parent: Node): Element[] {
  const needsSearch = mayHoldCustomElements(node[STORE], node[ID]) && isConnected(parent);
  return needsSearch ? candidatesIn(node) : [];
}

function enqueueMove(element: Element): void {
  if (recordOf(element).definition!.callbacks.connectedMoveCallback) {
    enqueueCallback(element, 'connectedMoveCallback');
  } else {
    enqueueCallback(element, 'disconnectedCallback');
    enqueueCallback(element, 'connectedCallback');
  }
}

export const LIFECYCLE_HOOKS: Hooks = {
  inserted(node, parent) {
    if (!node[STORE].state.hasCustomElements) return;
    updateFormStatesAfterEdit(node, parent);
    const candidates = connectedCandidatesIn(node, parent);
    if (isBeingMoved(node)) return candidates.filter(isCustom).forEach(enqueueMove);
    for (const element of candidates) {
      if (isCustom(element)) enqueueCallback(element, 'connectedCallback');
      else tryToUpgrade(element);
    }
  },

  removed(node, oldParent) {
    if (!node[STORE].state.hasCustomElements || isBeingMoved(node)) return;
    updateFormStatesAfterEdit(node, oldParent);
    for (const element of connectedCandidatesIn(node, oldParent)) {
      if (isCustom(element)) enqueueCallback(element, 'disconnectedCallback');
    }
  },

  adopted(node, oldState) {
    if (!oldState.hasCustomElements) return;
    for (const element of candidatesIn(node, true).filter(isCustom)) {
      node[STORE].state.hasCustomElements = true;
      enableHooks(node);
      const record = recordOf(element);
      const [oldDocument, newDocument] = [record.document, nodeDocument(element)];
      record.document = newDocument;
      if (oldDocument !== newDocument)
        enqueueCallback(element, 'adoptedCallback', oldDocument, newDocument);
    }
  },

  attributeChanged(element, name, oldValue) {
    const store = element[STORE];
    if (!store.state.hasCustomElements) return;
    // An element's `is` value is fixed when it is made. Until now its attribute has stood for it.
    if (name === Known.IS && !hasMarker(store, element[ID]))
      changeElementState(element, { is: oldValue });
    const { local, namespace } = store.name(name);
    if (isCustom(element) && recordOf(element).definition!.observedAttributes.has(local)) {
      const value = valueAt(element, positionByNamespace(element, namespace, local));
      enqueueCallback(element, 'attributeChangedCallback', local, oldValue, value, namespace);
    }
    updateFormStatesAfterAttribute(element, name, oldValue);
  },
};
