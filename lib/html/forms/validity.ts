// Constraint validation.

import type { Element } from '../../dom/element';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import { fireEvent } from '../../dom/events/dispatch';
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

function problemsOf(control: Element): number {
  const store = control[STORE];
  const value = tagOf(control) === Known.INPUT ? inputValue(control) : '';
  return formRules.controlProblems(store.buffer, control[ID], value, ...versionsOf(store));
}

// https://html.spec.whatwg.org/#candidate-for-constraint-validation
function willValidate(control: Element): boolean {
  return formRules.willValidate(control[STORE].buffer, control[ID], ...versionsOf(control[STORE]));
}

// https://html.spec.whatwg.org/#statically-validate-the-constraints
/** Fires `invalid` at each control that is, and returns whether none was. */
export function validate(controls: Element[]): boolean {
  const invalid = controls.filter((control) => willValidate(control) && problemsOf(control) !== 0);
  for (const control of invalid) fireEvent(control, 'invalid', { cancelable: true });
  return invalid.length === 0;
}

function suffers(validity: ValidityState, problems: number): boolean {
  return (problemsOf(validity[CONTROL]) & problems) !== 0;
}

/** No bit: `tooLong`, `tooShort` and `badInput` come only from what a user types. */
const NEEDS_USER = 0;

export class ValidityState {
  /** @internal */
  declare [CONTROL]: Element;

  constructor() {
    illegalConstructor();
  }

  get valueMissing(): boolean {
    return suffers(this, Control.VALUE_MISSING);
  }

  get typeMismatch(): boolean {
    return suffers(this, Control.TYPE_MISMATCH);
  }

  get patternMismatch(): boolean {
    return suffers(this, Control.PATTERN_MISMATCH);
  }

  get tooLong(): boolean {
    return suffers(this, NEEDS_USER);
  }

  get tooShort(): boolean {
    return suffers(this, NEEDS_USER);
  }

  get rangeUnderflow(): boolean {
    return suffers(this, Control.RANGE_UNDERFLOW);
  }

  get rangeOverflow(): boolean {
    return suffers(this, Control.RANGE_OVERFLOW);
  }

  get stepMismatch(): boolean {
    return suffers(this, Control.STEP_MISMATCH);
  }

  get badInput(): boolean {
    return suffers(this, NEEDS_USER);
  }

  get customError(): boolean {
    return suffers(this, Control.CUSTOM_ERROR);
  }

  get valid(): boolean {
    return problemsOf(this[CONTROL]) === 0;
  }
}

defineInterface(ValidityState);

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
    return sameObject(this, 'validity', () => {
      const validity = Object.create(ValidityState.prototype) as ValidityState;
      validity[CONTROL] = this;
      return validity;
    });
  }

  get validationMessage(): string {
    return willValidate(this) ? states.get(this)?.customError || describe(problemsOf(this)) : '';
  }

  checkValidity(): boolean {
    return validate([this]);
  }

  reportValidity(): boolean {
    return validate([this]);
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
