// The element that takes focus in place of another.

import { isShadowIncludingInclusiveAncestor, shadowRootOf } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import { focusedElementOf } from '../../dom/element-state';
import type { Node } from '../../dom/node';
import { nodeDocument } from '../../dom/node-checks';
import * as Known from '../../native/generated/names';
import { labeledControl } from '../forms/labels';
import { findAll } from '../forms/lists';
import { has, tagOf } from '../forms/state';
import { delegatesFocus, isFocusable, tabIndexOf } from './focusable';

export function elementsBelow(root: Node): Element[] {
  return findAll(root, (store, id) => store.isElement(id)).filter((element) => element !== root);
}

export function hasAutofocus(element: Element): boolean {
  return has(element, Known.AUTOFOCUS);
}

/** For a dialog, which passes over what the Tab key would. */
export function isSequential(element: Element): boolean {
  return (tabIndexOf(element) ?? (tagOf(element) === Known.DIALOG ? -1 : 0)) >= 0;
}

// https://html.spec.whatwg.org/#focus-delegate
/** The first focusable area of some candidates. A host that delegates stands for its own. */
export function firstFocusableArea(candidates: Element[]): Element | null {
  const pending = candidates.toReversed();
  const searchedHosts = new Set<Element>();
  for (let element = pending.pop(); element !== undefined; element = pending.pop()) {
    if (isFocusable(element)) return element;
    if (!delegatesFocus(element) || searchedHosts.has(element)) continue;
    searchedHosts.add(element);
    const root = shadowRootOf(element)!;
    const focused = focusedElementOf(nodeDocument(element));
    if (focused !== null && isShadowIncludingInclusiveAncestor(root, focused)) return focused;
    const inside = elementsBelow(root).reverse();
    for (const next of [...inside, ...inside.filter(hasAutofocus)]) pending.push(next);
  }
  return null;
}

// https://html.spec.whatwg.org/#get-the-focusable-area
export function focusableAreaFor(element: Element): Element | null {
  const control = tagOf(element) === Known.LABEL ? labeledControl(element) : null;
  return firstFocusableArea(control === null ? [element] : [element, control]);
}
