// What a click does to a button that has `commandfor` or `popovertarget`.

import { getAttributeValue } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';
import { fireEvent } from '../../dom/events/dispatch';
import type { EventTarget } from '../../dom/events/event-target';
import { isNode } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import * as Known from '../../native/generated/names';
import { browsingContextOf } from '../browsing-context';
import { has, tagOf, typeOf } from '../forms/state';
import type { HTMLButtonElement } from '../generated/interfaces';
import { loadEvents } from '../load-events';
import { closeDialog, requestCloseDialog, showDialog } from './dialog';
import { flatAncestors, hidePopover, isConnectedNode, isShowing, showPopover } from './popover';

function actOnPopover(popover: Element, action: string, source: Element): void {
  if (action === 'hide' || (action === 'toggle' && isShowing(popover)))
    hidePopover(popover, source, false);
  else showPopover(popover, source, false);
}

// https://html.spec.whatwg.org/#the-button-element:activation-behaviour
function runCommand(source: HTMLButtonElement, target: Element): void {
  const { command } = source;
  const popoverAction = /^(\w+)-popover$/.exec(command)?.[1];
  const isValid =
    command.startsWith('--') ||
    (popoverAction
      ? target[STORE].isHTML(target[ID])
      : command !== '' && tagOf(target) === Known.DIALOG);
  const init = { cancelable: true, command, source };
  if (!isValid || !fireEvent(target, 'command', init, loadEvents().CommandEvent)) return;
  if (!isConnectedNode(target) || browsingContextOf(target) === undefined) return;
  if (popoverAction) return actOnPopover(target, popoverAction, source);
  if (isShowing(target)) return;
  const value = getAttributeValue(source, 'value');
  if (command === 'close') closeDialog(target, value, source);
  else if (command === 'request-close') requestCloseDialog(target, value, source);
  else if (command === 'show-modal' && !has(target, Known.OPEN)) showDialog(target, true, source);
}

// https://html.spec.whatwg.org/#popover-target-attribute-activation-behavior
export function invokeTarget(element: Element, clicked: EventTarget | null): void {
  const button = element as HTMLButtonElement;
  if (tagOf(button) === Known.BUTTON) {
    const target = button.commandForElement;
    if (target !== null) return runCommand(button, target);
  } else if (!/^(submit|image|reset|button)$/.test(typeOf(button))) {
    return;
  }
  const popover = button.popoverTargetElement;
  if (popover === null) return;
  // A click inside a popover that is inside its own button is not for the button.
  const isInside = isNode(clicked) && flatAncestors(clicked).has(popover);
  if (!isInside || !flatAncestors(popover).has(button))
    actOnPopover(popover, button.popoverTargetAction, button);
}
