// Moves focus, with Chromium's events and in its order.

import { isBeingMoved } from '../../dom/algorithms/mutation';
import { isShadowIncludingInclusiveAncestor } from '../../dom/algorithms/shadow';
import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import { focusedElementOf, setElementState, setFocusedElement } from '../../dom/element-state';
import { fireEvent } from '../../dom/events/dispatch';
import { FocusEvent, type FocusEventInit } from '../../dom/events/ui-events';
import { viewOf } from '../../dom/events/view';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { nodeDocument } from '../../dom/node-checks';
import { STORE } from '../../dom/slots';
import { wasTransferred } from '../../dom/transferred';
import * as State from '../../native/generated/states';
import { browsingContextOf } from '../browsing-context';
import { firstFocusableArea, focusableAreaFor } from './delegates';
import { isFocusable } from './focusable';
import { dropControlSelection, selectOnFocus } from './selection';

/** The documents whose focused element is checked in the next frame. */
const awaitingFixup = new WeakSet<Node>();

function fireFocusEvent(type: string, target: Element, relatedTarget: Element | null): void {
  const view = viewOf(target) as FocusEventInit['view'];
  const bubbles = type === 'focusin' || type === 'focusout';
  fireEvent(target, type, { bubbles, composed: true, relatedTarget, view }, FocusEvent);
}

function dropFocus(document: Document, focused: Element): void {
  setFocusedElement(document, null);
  setElementState(focused, State.NO_FOCUS_RING, false);
}

// https://html.spec.whatwg.org/#focus-update-steps
/** If a listener focuses something else meanwhile, that element keeps the focus. */
function updateFocus(document: Document, target: Element | null, isVisible: boolean): void {
  const old = focusedElementOf(document);
  if (old === target) return;
  dropControlSelection(document);
  let next = target;
  if (old !== null) {
    dropFocus(document, old);
    for (const type of ['blur', 'focusout']) {
      fireFocusEvent(type, old, next);
      if (focusedElementOf(document) !== null) next = null;
    }
  }
  if (next === null || nodeDocument(next) !== document) return;
  if (old !== null && !isFocusable(next)) return;
  enableHooks(document);
  setFocusedElement(document, next);
  setElementState(next, State.NO_FOCUS_RING, !isVisible);
  selectOnFocus(next);
  fireFocusEvent('focus', next, old);
  if (focusedElementOf(document) === next) fireFocusEvent('focusin', next, old);
}

// https://html.spec.whatwg.org/#focusing-steps
export function focusElement(element: Element, isVisible = true): void {
  const area = focusableAreaFor(element);
  if (area !== null) updateFocus(nodeDocument(area), area, isVisible);
}

export function focusFirstOf(candidates: Element[]): void {
  const area = firstFocusableArea(candidates);
  if (area !== null) updateFocus(nodeDocument(area), area, true);
}

// https://html.spec.whatwg.org/#unfocusing-steps
export function unfocus(document: Document): void {
  updateFocus(document, null, false);
}

// https://html.spec.whatwg.org/#update-the-rendering
/** After an edit, the focused element may be disabled, inert or hidden. */
function scheduleFixup(edited: Node): void {
  const store = edited[STORE];
  if (store.focusedElement === 0) return;
  const { document } = store.state;
  if (awaitingFixup.has(document)) return;
  awaitingFixup.add(document);
  browsingContextOf(document)!.queueFrameStep(() => {
    awaitingFixup.delete(document);
    const focused = wasTransferred(document) ? null : focusedElementOf(document);
    if (focused !== null && !isFocusable(focused)) unfocus(document);
  });
}

hooks.push({
  // https://html.spec.whatwg.org/#dom-trees:concept-node-remove-ext
  removing(node) {
    const store = node[STORE];
    if (store.focusedElement === 0) return;
    const { document } = store.state;
    const focused = focusedElementOf(document)!;
    if (!isBeingMoved(node) && isShadowIncludingInclusiveAncestor(node, focused))
      dropFocus(document, focused);
    else scheduleFixup(node);
  },
  inserted: scheduleFixup,
  attributeChanged: scheduleFixup,
  dataReplaced: scheduleFixup,
});
