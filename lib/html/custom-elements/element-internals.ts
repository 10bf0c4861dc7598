import { isShadowIncludingInclusiveAncestor, shadowRootOf } from '../../dom/algorithms/shadow';
import { setElementState } from '../../dom/element-state';
import { isNode, notOfType } from '../../dom/node-checks';
import type { NodeList } from '../../dom/node-list';
import { sameObject } from '../../dom/rare-data';
import type { ShadowRoot } from '../../dom/shadow-root';
import { ID, STORE } from '../../dom/slots';
import { storedIsValue } from '../../native/element-state';
import * as State from '../../native/generated/states';
import { Shadow } from '../../native/store';
import { requireArguments, toDictionary, toDOMString } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import type { HostInstance } from '../../webidl/host-types';
import { defineInterface } from '../../webidl/interface';
import { toUSVString } from '../conversions';
import { customControls, type CustomControl, type EntryValue } from '../custom-element-controls';
import { labelListOf } from '../forms/labels';
import {
  validate,
  validateInteractively,
  VALIDITY_BITS,
  validityOf,
  willValidate,
  type ValidityState,
} from '../forms/validity';
import { normalizeNewlines } from '../forms/values';
import type { ARIAMixin, HTMLFormElement } from '../generated/interfaces';
import type { HTMLElement } from '../html-element';
import { createStateSet, type CustomStateSet } from './custom-state-set';
import { defineDefaultSemantics } from './default-semantics';
import { definitionFor, isObject } from './definition';
import { associatedForm } from './form-association';
import { isCustomOrUpgrading, recordOf } from './record';

export interface ValidityStateFlags {
  badInput?: boolean;
  customError?: boolean;
  patternMismatch?: boolean;
  rangeOverflow?: boolean;
  rangeUnderflow?: boolean;
  stepMismatch?: boolean;
  tooLong?: boolean;
  tooShort?: boolean;
  typeMismatch?: boolean;
  valueMissing?: boolean;
}

/** The iterable is a FormData. */
type FormValue = HostInstance<'File'> | Iterable<[string, unknown]> | string | null;

const TARGET: unique symbol = Symbol('target');

/** It goes by the tag, since a window's File and FormData count, and so do Node's. */
function toFormValue(value: unknown): CustomControl['value'] {
  if (value === null || value === undefined) return null;
  const tag: unknown = isObject(value) && Reflect.get(value, Symbol.toStringTag);
  if (tag === 'FormData') return [...(value as Iterable<[string, EntryValue]>)];
  return tag === 'File' ? (value as Blob) : toUSVString(value);
}

function toProblems(flags: ValidityStateFlags | undefined): number {
  const given = toDictionary(flags, 'The flags');
  let problems = 0;
  for (const [flag, bit] of Object.entries(VALIDITY_BITS))
    if (given[flag as keyof ValidityStateFlags]) problems |= bit;
  return problems;
}

function controlOf(internals: ElementInternals): CustomControl {
  const control = customControls.get(internals[TARGET]);
  if (control !== undefined) return control;
  throw domException('NotSupportedError', 'The element is not a form-associated custom element.');
}

function formAssociatedTarget(internals: ElementInternals): HTMLElement {
  controlOf(internals);
  return internals[TARGET];
}

export interface ElementInternals extends ARIAMixin {}

// https://html.spec.whatwg.org/#elementinternals
export class ElementInternals {
  /** @internal */
  declare [TARGET]: HTMLElement;

  constructor() {
    illegalConstructor();
  }

  // https://html.spec.whatwg.org/#dom-elementinternals-shadowroot
  get shadowRoot(): ShadowRoot | null {
    const root = shadowRootOf(this[TARGET]);
    if (root === null || recordOf(this[TARGET]).ownsShadowRoot) return root;
    return root[STORE].shadowOptions(root[ID]) & Shadow.DECLARATIVE ? root : null;
  }

  // https://html.spec.whatwg.org/#dom-elementinternals-setformvalue
  /** Nothing navigates or fills in forms, so `state` is never restored. */
  setFormValue(value: FormValue, state: FormValue | undefined = undefined): void {
    requireArguments(arguments.length, 1, 'setFormValue');
    const [submissionValue] = [value, state].map(toFormValue);
    controlOf(this).value = submissionValue;
  }

  get form(): HTMLFormElement | null {
    return associatedForm(formAssociatedTarget(this));
  }

  // https://html.spec.whatwg.org/#dom-elementinternals-setvalidity
  setValidity(
    flags: ValidityStateFlags = {},
    message: string = '',
    anchor: HTMLElement | undefined = undefined,
  ): void {
    const [problems, text] = [toProblems(flags), toDOMString(message)];
    if (anchor !== undefined && !(isNode(anchor) && anchor[STORE].isHTML(anchor[ID])))
      throw notOfType('HTMLElement', 'setValidity');
    const control = controlOf(this);
    if (problems !== 0 && text === '')
      throw new TypeError('setValidity needs a message when a flag is true.');
    control.problems = problems;
    control.validationMessage = problems === 0 ? '' : normalizeNewlines(text);
    setElementState(this[TARGET], State.INVALID, problems !== 0);
    if (anchor !== undefined && !isShadowIncludingInclusiveAncestor(this[TARGET], anchor))
      throw domException('NotFoundError', 'The anchor is not inside the element.');
    control.validationAnchor = anchor ?? null;
  }

  get willValidate(): boolean {
    return willValidate(formAssociatedTarget(this));
  }

  get validity(): ValidityState {
    return validityOf(formAssociatedTarget(this));
  }

  get validationMessage(): string {
    return controlOf(this).validationMessage;
  }

  checkValidity(): boolean {
    return validate([formAssociatedTarget(this)]);
  }

  reportValidity(): boolean {
    return validateInteractively([formAssociatedTarget(this)]);
  }

  get labels(): NodeList {
    return labelListOf(formAssociatedTarget(this));
  }

  get states(): CustomStateSet {
    return sameObject(this[TARGET], 'states', () => createStateSet(this[TARGET]));
  }
}

defineInterface(ElementInternals);
defineDefaultSemantics(ElementInternals, (internals) =>
  sameObject(internals[TARGET], 'default semantics', () => new Map()),
);

function reasonToRefuse(element: HTMLElement): string | null {
  if (storedIsValue(element[STORE], element[ID]) !== null) return 'is a customized built-in one';
  const definition = definitionFor(element);
  if (definition === undefined || !isCustomOrUpgrading(element)) return 'is not a custom element';
  if (definition.disabledFeatures.includes('internals')) return 'has them in disabledFeatures';
  return recordOf(element).hasInternals ? 'already has them' : null;
}

// https://html.spec.whatwg.org/#dom-attachinternals
export function attachInternals(element: HTMLElement): ElementInternals {
  const reason = reasonToRefuse(element);
  if (reason !== null)
    throw domException('NotSupportedError', `Cannot attach internals: the element ${reason}.`);
  recordOf(element).hasInternals = true;
  const internals = Object.create(ElementInternals.prototype) as ElementInternals;
  internals[TARGET] = element;
  return internals;
}
