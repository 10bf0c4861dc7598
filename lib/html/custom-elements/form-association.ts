// Tells form-associated custom elements when their form owner or their disabled state changes.
// https://html.spec.whatwg.org/#form-associated-custom-element

import { isConnected } from '../../dom/algorithms/shadow';
import type { DocumentState } from '../../dom/document-state';
import type { Element } from '../../dom/element';
import { setElementState } from '../../dom/element-state';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import { formRules } from '../../native/forms';
import * as Known from '../../native/generated/names';
import * as State from '../../native/generated/states';
import { findByAttribute } from '../../native/queries';
import { customControls } from '../custom-element-controls';
import { changes } from '../forms/cache';
import { formOwner } from '../forms/owner';
import { attributeOf, has, tagOf } from '../forms/state';
import { trackForms } from '../forms/tracking';
import type { HTMLFormElement } from '../generated/interfaces';
import { isAutonomous, type CallbackName, type Definition } from './definition';
import { enqueueCallback } from './queues';
import { candidatesIn, isCustom } from './record';

/** What an element's callbacks were last told. */
interface Association {
  form: HTMLFormElement | null;
  isDisabled: boolean;
  /** Takes the element out of `byFormAttribute`, if it is there. */
  forgetFormAttribute?: () => void;
}

const associations = new WeakMap<Node, Association>();
let hasAssociations = false;

/** The connected elements that have a `form` attribute, by its value. */
const byFormAttribute = new WeakMap<DocumentState, Map<string, Set<Element>>>();

export function associatedForm(element: Node): HTMLFormElement | null {
  return associations.get(element)!.form;
}

/** Called before the element's constructor, which may already use its internals. */
export function becomeFormAssociated(element: Element, definition: Definition): void {
  if (!definition.isFormAssociated || !isAutonomous(definition)) return;
  hasAssociations = true;
  associations.set(element, { form: null, isDisabled: false });
  customControls.set(element, {
    value: null,
    problems: 0,
    validationMessage: '',
    validationAnchor: null,
    reset() {
      if (isCustom(element)) enqueueCallback(element, 'formResetCallback');
    },
  });
  setElementState(element, State.FORM_ASSOCIATED, true);
  changes.naming++;
  if (has(element, Known.FORM)) trackForms(element).hasExternalControls = true;
}

export function stopBeingFormAssociated(element: Element): void {
  if (!associations.delete(element)) return;
  customControls.delete(element);
  setElementState(element, State.FORM_ASSOCIATED | State.INVALID, false);
  changes.naming++;
}

function watchFormAttribute(element: Element, association: Association): void {
  association.forgetFormAttribute?.();
  association.forgetFormAttribute = undefined;
  const id = attributeOf(element, Known.FORM);
  if (!id || !isConnected(element)) return;
  const { state } = element[STORE];
  const table = byFormAttribute.get(state) ?? new Map<string, Set<Element>>();
  const group = table.get(id) ?? new Set();
  byFormAttribute.set(state, table.set(id, group.add(element)));
  association.forgetFormAttribute = () => {
    group.delete(element);
    if (group.size === 0) table.delete(id);
  };
}

type Enqueue = (element: Element, name: CallbackName, value: unknown) => void;

// https://html.spec.whatwg.org/#reset-the-form-owner
export function updateFormState(element: Element, enqueue: Enqueue): void {
  const association = associations.get(element);
  if (association === undefined) return;
  watchFormAttribute(element, association);
  const form = formOwner(element);
  const isDisabled = formRules.isDisabledControl(element[STORE].buffer, element[ID]);
  if (form !== association.form) enqueue(element, 'formAssociatedCallback', form);
  if (isDisabled !== association.isDisabled) enqueue(element, 'formDisabledCallback', isDisabled);
  association.form = form;
  association.isDisabled = isDisabled;
}

function updateAll(elements: Element[]): void {
  for (const element of elements) if (isCustom(element)) updateFormState(element, enqueueCallback);
}

/** Elements with these IDs have come or gone, and any of them may be or hide a form. */
function updateThoseNaming(neighbour: Node, findIds: () => (string | null)[]): void {
  const table = byFormAttribute.get(neighbour[STORE].state);
  if (!table?.size) return;
  for (const id of new Set(findIds())) updateAll([...(table.get(id ?? '') ?? [])]);
}

/** `node` has been inserted into `parent`, or removed from it. */
export function updateFormStatesAfterEdit(node: Node, parent: Node): void {
  const [store, id] = [node[STORE], node[ID]];
  if (!hasAssociations || !store.isElement(id)) return;
  updateAll(candidatesIn(node));
  // A disabled fieldset spares what is in its first legend, which may now be another.
  if (tagOf(node) === Known.LEGEND && has(parent, Known.DISABLED)) updateAll(candidatesIn(parent));
  updateThoseNaming(node, () =>
    [id, ...findByAttribute(store, id, Known.ID, null)].map((each) =>
      store.attribute(each, Known.ID),
    ),
  );
}

export function updateFormStatesAfterAttribute(
  element: Element,
  name: number,
  oldValue: string | null,
): void {
  if (!hasAssociations) return;
  if (name === Known.ID) {
    updateThoseNaming(element, () => [oldValue, attributeOf(element, Known.ID)]);
  } else if (name === Known.DISABLED && tagOf(element) === Known.FIELDSET) {
    updateAll(candidatesIn(element));
  } else if (name === Known.DISABLED || name === Known.FORM) {
    updateAll([element]);
  }
}
