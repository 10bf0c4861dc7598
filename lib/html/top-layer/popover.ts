// https://html.spec.whatwg.org/#the-popover-attribute

import { isBeingMoved } from '../../dom/algorithms/mutation';
import { hostOf, isShadowRoot, shadowIncludingRoot } from '../../dom/algorithms/shadow';
import { assignedSlotOf } from '../../dom/algorithms/slot-assignment';
import type { Element } from '../../dom/element';
import { setElementState } from '../../dom/element-state';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { nodeDocument, parentOf, toElement } from '../../dom/node-checks';
import { sameObject } from '../../dom/rare-data';
import { afterEdit } from '../../dom/reactions';
import { ID, STORE } from '../../dom/slots';
import { DOCUMENT } from '../../native/generated/kinds';
import * as State from '../../native/generated/states';
import { domException } from '../../webidl/exceptions';
import { browsingContextOf } from '../browsing-context';
import { modalDialogsOf } from '../focus-members';
import { loadFocus } from '../load-focus';
import { keywordOf } from '../reflection/keywords';
import { fireBeforeToggle, queueToggle } from './toggle-events';

type Mode = 'auto' | 'hint' | 'manual';

interface Showing {
  mode: Mode;
  previouslyFocused: Element | null;
  isHiding?: boolean;
}

/** In the order in which they were shown. */
function popoversOf(node: Node): Map<Element, Showing> {
  return sameObject(nodeDocument(node), 'popovers', () => new Map());
}

export function isModalDialog(element: Element): boolean {
  return modalDialogsOf(nodeDocument(element)).has(element);
}

export function popoverModeOf(element: Element): Mode | null {
  const keyword = element[STORE].isHTML(element[ID]) ? keywordOf(element, 'popover') : null;
  if (keyword === '') return 'auto';
  return keyword === null || keyword === 'auto' || keyword === 'hint' ? keyword : 'manual';
}

export function isShowing(element: Element): boolean {
  return popoversOf(element).has(element);
}

export function isConnectedNode(node: Node): boolean {
  return node[STORE].kind(shadowIncludingRoot(node[STORE], node[ID])) === DOCUMENT;
}

/** A node and what is above it in the flat tree. */
export function flatAncestors(start: Node | null): Set<Node> {
  const found = new Set<Node>();
  for (let node = start; node !== null;) {
    found.add(node);
    node = isShadowRoot(node) ? hostOf(node) : (assignedSlotOf(node) ?? parentOf(node));
  }
  return found;
}

// https://html.spec.whatwg.org/#check-popover-validity
function isValid(element: Element, isExpectedShowing: boolean, throws: boolean): boolean {
  function refuse(name: 'NotSupportedError' | 'InvalidStateError', message: string): false {
    if (throws) throw domException(name, message);
    return false;
  }
  if (popoverModeOf(element) === null)
    return refuse('NotSupportedError', 'The element has no popover attribute.');
  if (isShowing(element) !== isExpectedShowing) return false;
  if (!isConnectedNode(element) || browsingContextOf(element) === undefined)
    return refuse('InvalidStateError', 'The popover is not in the document of a window.');
  if (isModalDialog(element)) return refuse('InvalidStateError', 'The popover is a modal dialog.');
  return true;
}

function stackOf(element: Element): [Element, Showing][] {
  return [...popoversOf(element)].filter(([, { mode }]) => mode !== 'manual');
}

// https://html.spec.whatwg.org/#topmost-popover-ancestor
/** Hides the popovers above the last that holds an element or its source. A hint hides only hints. */
export function hideUnrelatedPopovers(element: Element, source: Element | null, mode: Mode): void {
  const above = new Set([...flatAncestors(element), ...flatAncestors(source)]);
  const stack = stackOf(element);
  const ancestor = stack.findLastIndex(([popover]) => popover !== element && above.has(popover));
  for (const [popover, showing] of stack.slice(ancestor + 1).reverse())
    if (mode === 'auto' || showing.mode === 'hint') hide(popover, null, { restoresFocus: false });
}

// https://html.spec.whatwg.org/#show-popover
export function showPopover(element: Element, given: Element | null, throws: boolean): void {
  const source = given === null ? null : toElement(given, 'source');
  if (!isValid(element, false, throws) || !fireBeforeToggle(element, true, source)) return;
  if (!isValid(element, false, throws)) return;
  const mode = popoverModeOf(element)!;
  if (mode !== 'manual') hideUnrelatedPopovers(element, source, mode);
  if (!isValid(element, false, throws)) return;
  const isFirst = mode !== 'manual' && stackOf(element).length === 0;
  const previouslyFocused = isFirst ? nodeDocument(element).activeElement : null;
  enableHooks(element);
  popoversOf(element).set(element, { mode, previouslyFocused });
  setElementState(element, State.POPOVER_OPEN, true);
  loadFocus().focusDialog(element);
  queueToggle(element, true, source);
}

// https://html.spec.whatwg.org/#hide-popover-algorithm
function hide(
  element: Element,
  source: Element | null,
  { restoresFocus = true, firesEvents = true },
): void {
  const popovers = popoversOf(element);
  const showing = popovers.get(element);
  if (showing === undefined) return;
  const announces = firesEvents && !showing.isHiding;
  showing.isHiding = true;
  const stack = stackOf(element).map(([popover]) => popover);
  const nested = showing.mode === 'manual' ? [] : stack.slice(stack.indexOf(element) + 1);
  for (const popover of nested.reverse()) hide(popover, null, { restoresFocus, firesEvents });
  if (announces) fireBeforeToggle(element, false, source);
  const focused = nodeDocument(element).activeElement;
  if (!popovers.delete(element)) return;
  setElementState(element, State.POPOVER_OPEN, false);
  if (firesEvents) queueToggle(element, false, source);
  if (restoresFocus && showing.previouslyFocused && flatAncestors(focused).has(element))
    loadFocus().focusElement(showing.previouslyFocused);
}

export function hidePopover(element: Element, source: Element | null, throws: boolean): void {
  if (isValid(element, true, throws)) hide(element, source, {});
}

// https://html.spec.whatwg.org/#dom-togglepopover
export function togglePopover(
  element: Element,
  force: boolean | null,
  source: Element | null,
): boolean {
  if (force ?? !isShowing(element)) showPopover(element, source, true);
  else hidePopover(element, null, true);
  return isShowing(element);
}

hooks.push({
  removed(node, oldParent) {
    if (isBeingMoved(node)) return;
    for (const popover of popoversOf(oldParent).keys())
      if (!isConnectedNode(popover))
        hide(popover, null, { restoresFocus: false, firesEvents: false });
  },
  attributeChanged(element, name) {
    if (element[STORE].name(name).local !== 'popover') return;
    const showing = popoversOf(element).get(element);
    if (showing && showing.mode !== popoverModeOf(element))
      afterEdit(() => hide(element, null, {}));
  },
});
