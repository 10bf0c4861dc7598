// Labels and legends, and the controls that they name.

import type { Element } from '../../dom/element';
import { findInTree } from '../../dom/lists/id-index';
import type { Node } from '../../dom/node';
import { parentOf } from '../../dom/node-checks';
import { createLiveNodeList, type NodeListOf } from '../../dom/node-list';
import type { NodeStore } from '../../dom/node-store';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import { wrapOrNull } from '../../dom/wrappers';
import {
  HTMLButtonElement,
  HTMLInputElement,
  HTMLLabelElement,
  HTMLLegendElement,
  HTMLMeterElement,
  HTMLOutputElement,
  HTMLProgressElement,
  HTMLSelectElement,
  HTMLTextAreaElement,
  type HTMLFormElement,
} from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import { formRules } from '../../native/forms';
import * as Known from '../../native/generated/names';
import { findDescendant } from '../../native/walks';
import { include } from '../../webidl/interface';
import { addTo, cached, changes } from './cache';
import { trackForms } from './tracking';
import { computedList, findAll } from './lists';
import { formOwner, isListed } from './owner';
import { attributeOf, has, tagOf, treeRoot } from './state';

declare module '../generated/interfaces' {
  interface HTMLLabelElement extends LabelMembers {}
  interface HTMLLegendElement extends LegendMembers {}
  interface HTMLButtonElement extends Labelable {}
  interface HTMLMeterElement extends Labelable {}
  interface HTMLOutputElement extends Labelable {}
  interface HTMLProgressElement extends Labelable {}
  interface HTMLSelectElement extends Labelable {}
  interface HTMLTextAreaElement extends Labelable {}
  interface HTMLInputElement {
    readonly labels: NodeListOf<HTMLLabelElement> | null;
  }
}

// https://html.spec.whatwg.org/#category-label
function isLabelable(store: NodeStore, id: number): boolean {
  const tag = store.htmlName(id);
  if (tag === Known.INPUT) return formRules.inputType(store.buffer, id) !== 'hidden';
  if (tag === Known.FIELDSET || tag === Known.OBJECT) return false;
  return tag === Known.METER || tag === Known.PROGRESS || isListed(store, id);
}

/** The first element in the same tree whose ID is the value of an attribute. */
export function elementNamedBy(element: Element, attribute: number): Element | null {
  const id = attributeOf(element, attribute);
  return id ? findInTree(element, id) : null;
}

// https://html.spec.whatwg.org/#labeled-control
export function labeledControl(label: Element): HTMLElement | null {
  const store = label[STORE];
  if (!has(label, Known.FOR))
    return wrapOrNull(
      store,
      findDescendant(store, label[ID], (id) => isLabelable(store, id)),
    );
  const named = elementNamedBy(label, Known.FOR);
  return named !== null && isLabelable(store, named[ID]) ? (named as HTMLElement) : null;
}

function labelsOf(control: Element): HTMLLabelElement[] {
  trackForms(control);
  const root = treeRoot(control);
  const byControl = cached(root, 'labels', changes.naming, () => {
    const table = new Map<Node | null, HTMLLabelElement[]>();
    for (const label of findAll<HTMLLabelElement>(
      root,
      (store, id) => store.htmlName(id) === Known.LABEL,
    ))
      addTo(table, labeledControl(label), label);
    return table;
  });
  return byControl.get(control) ?? [];
}

export function labelListOf(control: Element): NodeListOf<HTMLLabelElement> {
  return sameObject(control, 'labels', () =>
    createLiveNodeList(computedList(() => labelsOf(control))),
  );
}

export abstract class Labelable extends HTMLElement {
  get labels(): NodeListOf<HTMLLabelElement> {
    // Only `<input type=hidden>` gets here, and HTMLInputElement's type for `labels` allows null.
    if (!isLabelable(this[STORE], this[ID])) return null!;
    return labelListOf(this);
  }
}

export abstract class LabelMembers extends HTMLElement {
  get control(): HTMLElement | null {
    return labeledControl(this);
  }

  get form(): HTMLFormElement | null {
    const control = labeledControl(this);
    return control !== null && isListed(control[STORE], control[ID]) ? formOwner(control) : null;
  }
}

export abstract class LegendMembers extends HTMLElement {
  get form(): HTMLFormElement | null {
    const parent = parentOf(this);
    return parent !== null && tagOf(parent) === Known.FIELDSET ? formOwner(parent) : null;
  }
}

include(HTMLLabelElement, LabelMembers);
include(HTMLLegendElement, LegendMembers);
for (const target of [
  HTMLButtonElement,
  HTMLInputElement,
  HTMLMeterElement,
  HTMLOutputElement,
  HTMLProgressElement,
  HTMLSelectElement,
  HTMLTextAreaElement,
])
  include(target, Labelable);
