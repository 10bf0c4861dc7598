// Form owners, and the radio groups that they divide.

import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import type { NodeStore } from '../../dom/node-store';
import { ID, STORE } from '../../dom/slots';
import { wasTransferred } from '../../dom/transferred';
import { wrapOrNull } from '../../dom/wrappers';
import type { HTMLFormElement } from '../generated/interfaces';
import { stateBitsOf } from '../../native/element-state';
import { formOwnerId } from '../../native/forms';
import * as Known from '../../native/generated/names';
import * as State from '../../native/generated/states';
import { attributeOf, isOn, setOn, treeRoot, typeOf } from './state';

// https://html.spec.whatwg.org/#category-listed
export function isListed(store: NodeStore, id: number): boolean {
  switch (store.htmlName(id)) {
    case Known.BUTTON:
    case Known.FIELDSET:
    case Known.INPUT:
    case Known.OBJECT:
    case Known.OUTPUT:
    case Known.SELECT:
    case Known.TEXTAREA:
      return true;
    default:
      return (stateBitsOf(store, id) & State.FORM_ASSOCIATED) !== 0;
  }
}

// https://html.spec.whatwg.org/#form-owner
export function formOwner(control: Node): HTMLFormElement | null {
  return wrapOrNull(control[STORE], formOwnerId(control[STORE], control[ID]));
}

/**
 * The radio button that was checked last, by form or root and then by name. It may have left the
 * group since.
 */
const lastChecked = new WeakMap<Node, Map<string, Element>>();

function groupScope(radio: Element): Node {
  return formOwner(radio) ?? treeRoot(radio);
}

function isCheckedRadio(element: Element): boolean {
  return isOn(element) && typeOf(element) === 'radio';
}

// https://html.spec.whatwg.org/#radio-button-group
export function areInSameGroup(radio: Element, other: Element): boolean {
  const name = attributeOf(radio, Known.NAME);
  return (
    Boolean(name) &&
    name === attributeOf(other, Known.NAME) &&
    typeOf(other) === 'radio' &&
    groupScope(radio) === groupScope(other)
  );
}

export function checkedInGroup(radio: Element): Element | null {
  const last = lastChecked.get(groupScope(radio))?.get(attributeOf(radio, Known.NAME) ?? '');
  if (last === undefined || wasTransferred(last)) return null;
  return isOn(last) && areInSameGroup(radio, last) ? last : null;
}

/** If this is a checked radio button, makes it the only one in its group. */
export function uncheckOthersInGroup(element: Element): void {
  const name = isCheckedRadio(element) && attributeOf(element, Known.NAME);
  if (!name) return;
  const previouslyChecked = checkedInGroup(element);
  if (previouslyChecked !== null && previouslyChecked !== element) setOn(previouslyChecked, false);
  const scope = groupScope(element);
  lastChecked.set(scope, (lastChecked.get(scope) ?? new Map()).set(name, element));
}
