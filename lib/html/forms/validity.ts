// Constraint validation.

import type { Element } from '../../dom/element';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import { fireEvent } from '../../dom/events/dispatch';
import { viewOf } from '../../dom/events/view';
import {
  HTMLButtonElement,
  HTMLFieldSetElement,
  HTMLInputElement,
  HTMLObjectElement,
  HTMLOutputElement,
  HTMLSelectElement,
  HTMLTextAreaElement,
  type HTMLFormElement,
} from '../generated/interfaces';
import { HTMLElement } from '../html-element';
import { formRules } from '../../native/forms';
import * as Control from '../../native/generated/controls';
import * as Known from '../../native/generated/names';
import { versionsOf } from '../../native/versions';
import { soleString } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface, include } from '../../webidl/interface';
import { customControls } from '../custom-element-controls';
import { loadFocus } from '../load-focus';
import { trackForms } from './tracking';
import { formOwner } from './owner';
import { syncControlFlags, stateOf, states, tagOf } from './state';
import { inputValue, normalizeNewlines } from './values';

declare module '../generated/interfaces' {
  interface HTMLButtonElement extends Listed {}
  interface HTMLFieldSetElement extends Listed {}
  interface HTMLInputElement extends Listed {}
  interface HTMLObjectElement extends Listed {}
  interface HTMLOutputElement extends Listed {}
  interface HTMLSelectElement extends Listed {}
  interface HTMLTextAreaElement extends Listed {}
}

const CONTROL: unique symbol = Symbol('control');

/**
 * The bit of each flag. Rust sets none for `badInput`, `tooLong` and `tooShort`, which come only
 * from what a user types or from a custom element.
 */
export const VALIDITY_BITS: Record<Exclude<keyof ValidityState, 'valid' | symbol>, number> = {
  badInput: 1 << 16,
  customError: Control.CUSTOM_ERROR,
  patternMismatch: Control.PATTERN_MISMATCH,
  rangeOverflow: Control.RANGE_OVERFLOW,
  rangeUnderflow: Control.RANGE_UNDERFLOW,
  stepMismatch: Control.STEP_MISMATCH,
  tooLong: 1 << 17,
  tooShort: 1 << 18,
  typeMismatch: Control.TYPE_MISMATCH,
  valueMissing: Control.VALUE_MISSING,
};

function problemsOf(control: Element): number {
  const custom = customControls.get(control);
  if (custom !== undefined) return custom.problems;
  const store = control[STORE];
  const value = tagOf(control) === Known.INPUT ? inputValue(control) : '';
  return formRules.controlProblems(store.buffer, control[ID], value, ...versionsOf(store));
}

// https://html.spec.whatwg.org/#candidate-for-constraint-validation
export function willValidate(control: Element): boolean {
  return formRules.willValidate(control[STORE].buffer, control[ID], ...versionsOf(control[STORE]));
}

// https://html.spec.whatwg.org/#statically-validate-the-constraints
/** Fires `invalid` at each control that is, and returns whether none was. */
export function validate(controls: Element[], unhandled: Element[] = []): boolean {
  const invalid = controls.filter((control) => willValidate(control) && problemsOf(control) !== 0);
  for (const control of invalid)
    if (fireEvent(control, 'invalid', { cancelable: true })) unhandled.push(control);
  return invalid.length === 0;
}

// https://html.spec.whatwg.org/#interactively-validate-the-constraints
/** As in Chromium, it focuses the first invalid control that can be and whose event went through. */
export function validateInteractively(controls: Element[]): boolean {
  const unhandled: Element[] = [];
  const isValid = validate(controls, unhandled);
  const anchors = unhandled
    .filter((control) => viewOf(control) !== null)
    .map((control) => customControls.get(control)?.validationAnchor ?? control);
  if (anchors.length > 0) loadFocus().focusFirstOf(anchors);
  return isValid;
}

function suffers(validity: ValidityState, problems: number): boolean {
  return (problemsOf(validity[CONTROL]) & problems) !== 0;
}

export class ValidityState {
  /** @internal */
  declare [CONTROL]: Element;

  constructor() {
    illegalConstructor();
  }

  get valueMissing(): boolean {
    return suffers(this, VALIDITY_BITS.valueMissing);
  }

  get typeMismatch(): boolean {
    return suffers(this, VALIDITY_BITS.typeMismatch);
  }

  get patternMismatch(): boolean {
    return suffers(this, VALIDITY_BITS.patternMismatch);
  }

  get tooLong(): boolean {
    return suffers(this, VALIDITY_BITS.tooLong);
  }

  get tooShort(): boolean {
    return suffers(this, VALIDITY_BITS.tooShort);
  }

  get rangeUnderflow(): boolean {
    return suffers(this, VALIDITY_BITS.rangeUnderflow);
  }

  get rangeOverflow(): boolean {
    return suffers(this, VALIDITY_BITS.rangeOverflow);
  }

  get stepMismatch(): boolean {
    return suffers(this, VALIDITY_BITS.stepMismatch);
  }

  get badInput(): boolean {
    return suffers(this, VALIDITY_BITS.badInput);
  }

  get customError(): boolean {
    return suffers(this, VALIDITY_BITS.customError);
  }

  get valid(): boolean {
    return problemsOf(this[CONTROL]) === 0;
  }
}

defineInterface(ValidityState);

export function validityOf(control: Element): ValidityState {
  return sameObject(control, 'validity', () => {
    const validity = Object.create(ValidityState.prototype) as ValidityState;
    validity[CONTROL] = control;
    return validity;
  });
}

function describe(problems: number): string {
  if (problems & Control.VALUE_MISSING) return 'A value is required.';
  if (problems & Control.TYPE_MISMATCH) return 'The value is not of the right type.';
  if (problems & Control.PATTERN_MISMATCH) return 'The value does not match the pattern.';
  if (problems & Control.RANGE_UNDERFLOW) return 'The value is below the minimum.';
  if (problems & Control.RANGE_OVERFLOW) return 'The value is above the maximum.';
  return problems & Control.STEP_MISMATCH ? 'The value is not on a step.' : '';
}

/** The members of every element that a form lists. */
export abstract class Listed extends HTMLElement {
  get form(): HTMLFormElement | null {
    // A form owner that the parser set lasts only until the control moves, which takes the hooks.
    if (this[STORE].parserForm(this[ID]) !== 0) trackForms(this);
    return formOwner(this);
  }

  get willValidate(): boolean {
    return willValidate(this);
  }

  get validity(): ValidityState {
    return validityOf(this);
  }

  get validationMessage(): string {
    return willValidate(this) ? states.get(this)?.customError || describe(problemsOf(this)) : '';
  }

  checkValidity(): boolean {
    return validate([this]);
  }

  reportValidity(): boolean {
    return validateInteractively([this]);
  }

  setCustomValidity(error: string): void {
    stateOf(this).customError = normalizeNewlines(
      soleString(arguments.length, error, 'setCustomValidity'),
    );
    trackForms(this);
    syncControlFlags(this);
  }
}

for (const target of [
  HTMLButtonElement,
  HTMLFieldSetElement,
  HTMLInputElement,
  HTMLObjectElement,
  HTMLOutputElement,
  HTMLSelectElement,
  HTMLTextAreaElement,
])
  include(target, Listed);
