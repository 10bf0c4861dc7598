// https://html.spec.whatwg.org/#the-dialog-element

import { isBeingMoved } from '../../dom/algorithms/mutation';
import { setAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { fireEvent } from '../../dom/events/dispatch';
import { enableHooks, hooks } from '../../dom/hooks';
import { nodeDocument } from '../../dom/node-checks';
import { withReactions } from '../../dom/reactions';
import * as Known from '../../native/generated/names';
import { domException } from '../../webidl/exceptions';
import { browsingContextOf } from '../browsing-context';
import { modalDialogsOf, setModal } from '../focus-members';
import { has } from '../forms/state';
import { loadFocus } from '../load-focus';
import { dialogResultOf } from '../top-layer-members';
import {
  flatAncestors,
  hideUnrelatedPopovers,
  isConnectedNode,
  isModalDialog,
  isShowing,
} from './popover';
import { fireBeforeToggle, queueElementTask, queueToggle } from './toggle-events';

const previouslyFocused = new WeakMap<Element, Element | null>();

const isOpen = (dialog: Element): boolean => has(dialog, Known.OPEN);

function canBeModal(dialog: Element): boolean {
  return isConnectedNode(dialog) && browsingContextOf(dialog) !== undefined && !isShowing(dialog);
}

// https://html.spec.whatwg.org/#show-a-modal-dialog
export function showDialog(dialog: Element, isModal: boolean, source: Element | null): void {
  if (isOpen(dialog)) {
    if (isModalDialog(dialog) === isModal) return;
    throw domException(
      'InvalidStateError',
      `The dialog is already open, and is ${isModal ? 'not ' : ''}modal.`,
    );
  }
  if (isModal && !canBeModal(dialog))
    throw domException(
      'InvalidStateError',
      'A modal dialog must be in the document of a window, and be no open popover.',
    );
  if (!fireBeforeToggle(dialog, true, source) || isOpen(dialog)) return;
  if (isModal && !canBeModal(dialog)) return;
  queueToggle(dialog, true, source);
  const hasWindow = browsingContextOf(dialog) !== undefined;
  withReactions(() => {
    setAttributeValue(dialog, 'open', '');
    if (hasWindow) previouslyFocused.set(dialog, nodeDocument(dialog).activeElement);
    if (!isModal) return;
    enableHooks(dialog);
    setModal(dialog, true);
  });
  // A custom dialog's reaction may have closed it again.
  if (!hasWindow || !isOpen(dialog)) return;
  hideUnrelatedPopovers(dialog, null, 'auto');
  loadFocus().focusDialog(dialog);
}

// https://html.spec.whatwg.org/#close-the-dialog
export function closeDialog(dialog: Element, result: string | null, source: Element | null): void {
  if (!isOpen(dialog)) return;
  fireBeforeToggle(dialog, false, source);
  if (!isOpen(dialog)) return;
  queueToggle(dialog, false, source);
  const hadFocus = flatAncestors(nodeDocument(dialog).activeElement).has(dialog);
  const wasModal = isModalDialog(dialog);
  const previous = previouslyFocused.get(dialog);
  previouslyFocused.delete(dialog);
  withReactions(() => {
    setAttributeValue(dialog, 'open', null);
    if (wasModal) setModal(dialog, false);
    if (result !== null) dialogResultOf(dialog).value = result;
  });
  if (previous && (hadFocus || wasModal)) loadFocus().focusElement(previous);
  queueElementTask(dialog, () => fireEvent(dialog, 'close'));
}

const beingCancelled = new Set<Element>();

// https://html.spec.whatwg.org/#dialog-request-close
export function requestCloseDialog(
  dialog: Element,
  result: string | null,
  source: Element | null,
): void {
  const isActive = isConnectedNode(dialog) && browsingContextOf(dialog) !== undefined;
  if (!isOpen(dialog) || !isActive || beingCancelled.has(dialog)) return;
  beingCancelled.add(dialog);
  const closes = fireEvent(dialog, 'cancel', { cancelable: true });
  beingCancelled.delete(dialog);
  if (closes) closeDialog(dialog, result, source);
}

hooks.push({
  removed(node, oldParent) {
    if (isBeingMoved(node)) return;
    for (const dialog of modalDialogsOf(nodeDocument(oldParent)))
      if (!isConnectedNode(dialog)) setModal(dialog, false);
  },
});
