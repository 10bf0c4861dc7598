// The members of form and fieldset elements.

import { stringReplaceAll } from '../../dom/algorithms/mutation';
import type { Element } from '../../dom/element';
import { createHTMLCollection, type HTMLCollection } from '../../dom/html-collection';
import { sameObject } from '../../dom/rare-data';
import { fireEvent } from '../../dom/events/dispatch';
import { runReactions, withReactions } from '../../dom/reactions';
import { HTMLFieldSetElement, HTMLFormElement } from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import * as Known from '../../native/generated/names';
import { defineArrayIteration, include } from '../../webidl/interface';
import { createPlatformObject } from '../../webidl/platform-object';
import { selectedFiles } from './file-list';
import { customControls } from '../custom-element-controls';
import { HTMLFormControlsCollection, namedControls } from './form-controls-collection';
import { controlsOf, descendantList, optionsOf, toArray } from './lists';
import { uncheckOthersInGroup, isListed } from './owner';
import { resetSelect } from './selectedness';
import { setOn, states, tagOf } from './state';
import { checkSubmitter, completeSubmission, submitForm } from './submission';
import { outputDefault } from './text-controls';
import { validate, validateInteractively } from './validity';

declare module '../generated/interfaces' {
  interface HTMLFormElement extends FormMembers {
    [Symbol.iterator](): ArrayIterator<Element>;
  }
  interface HTMLFieldSetElement extends FieldSetMembers {}
}

function resetControl(control: Element): void {
  const tag = tagOf(control);
  if (tag === Known.SELECT) return resetSelect(control, toArray(optionsOf(control)));
  if (tag === Known.OUTPUT) stringReplaceAll(outputDefault(control), control);
  const state = states.get(control);
  if (state !== undefined) {
    state.value = state.defaultValue = state.isDirty = undefined;
    selectedFiles.delete(control);
    setOn(control, undefined);
  }
  uncheckOthersInGroup(control);
}

const beingReset = new Set<Element>();

// https://html.spec.whatwg.org/#concept-form-reset
export function resetForm(form: Element): void {
  if (beingReset.has(form)) return;
  beingReset.add(form);
  try {
    if (!fireEvent(form, 'reset', { bubbles: true, cancelable: true })) return;
    const controls = toArray(controlsOf(form, true));
    withReactions(() => controls.forEach(resetControl));
    // These wait for the end of `reset()`, or after a click for a microtask.
    for (const control of controls) customControls.get(control)?.reset();
  } finally {
    beingReset.delete(form);
  }
}

export abstract class FormMembers extends HTMLElement {
  get elements(): HTMLFormControlsCollection {
    return sameObject(this, 'elements', () =>
      createPlatformObject(HTMLFormControlsCollection.prototype, namedControls(this)),
    );
  }

  get length(): number {
    return controlsOf(this).length;
  }

  // https://html.spec.whatwg.org/#dom-form-requestsubmit
  requestSubmit(submitter: HTMLElement | null = null): void {
    checkSubmitter(this, submitter);
    submitForm(this, submitter);
  }

  submit(): void {
    completeSubmission(this, null);
  }

  reset(): void {
    resetForm(this);
    runReactions();
  }

  checkValidity(): boolean {
    return validate(toArray(controlsOf(this, true)));
  }

  reportValidity(): boolean {
    return validateInteractively(toArray(controlsOf(this, true)));
  }
}

export abstract class FieldSetMembers extends HTMLElement {
  get type(): string {
    return 'fieldset';
  }

  get elements(): HTMLCollection {
    // An upgrade can make an element listed, and to a list that is a change of an attribute.
    return sameObject(this, 'elements', () =>
      createHTMLCollection(descendantList(this, isListed, true)),
    );
  }
}

include(HTMLFormElement, FormMembers);
include(HTMLFieldSetElement, FieldSetMembers);
defineArrayIteration(HTMLFormElement, false);
