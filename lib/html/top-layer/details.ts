import type { Element } from '../../dom/element';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import * as Known from '../../native/generated/names';
import { has, tagOf } from '../forms/state';
import { queueToggle } from './toggle-events';

// https://html.spec.whatwg.org/#the-details-element:concept-element-attributes-change-ext
function attributeChanged(element: Element, name: number, oldValue: string | null): void {
  if (name !== Known.OPEN || tagOf(element) !== Known.DETAILS) return;
  const isOpen = has(element, Known.OPEN);
  if (isOpen === (oldValue === null)) queueToggle(element, isOpen, null);
}

hooks.push({ attributeChanged });

/** Makes the `details` elements of a node's document fire `toggle` from now on. */
export function trackDetails(node: Node): void {
  enableHooks(node);
}
