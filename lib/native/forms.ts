// The form rules of `src/forms`, which selectors use too.

import { native } from './binding';
import type { Binding } from './generated/binding';
import { resultBuffer, toIds } from './results';
import type { StoreReader } from './store-reader';
import { versionsOf, type VersionedStore } from './versions';

/** The calls of `src/bindings/forms.rs`. Numbers are node ids, and 0 is no node. */
type FormCall =
  | 'formOwner'
  | 'controlProblems'
  | 'willValidate'
  | 'isDisabledControl'
  | 'ownerSelect'
  | 'defaultOption'
  | 'selectedOptions'
  | 'listFormRelated'
  | 'inputType'
  | 'sanitizeValue'
  | 'valueFlags'
  | 'parseInputNumber'
  | 'inputLimits'
  | 'setControlFlags'
  | 'setParserForm';

export const formRules: Pick<Binding, FormCall> = native;

export function formOwnerId(store: VersionedStore, control: number): number {
  return formRules.formOwner(store.buffer, control, ...versionsOf(store));
}

export function selectedOptions(store: StoreReader, select: number): number[] {
  return toIds(formRules.selectedOptions(store.buffer, select, resultBuffer));
}

/**
 * The elements of a subtree whose insertion or removal can change other controls: forms, selects,
 * options, checked radio buttons, and controls that may belong to a form outside them.
 */
export function listFormRelated(store: StoreReader, root: number): number[] {
  return toIds(formRules.listFormRelated(store.buffer, root, resultBuffer));
}

/**
 * In `<table><form><tr><td><input>`, the parser gives the input a form that is not its ancestor.
 * Copying a tree drops such links, so this restores them in a copy that replaces its original.
 */
export function copyParserForms(
  from: StoreReader,
  ids: number[],
  to: StoreReader,
  newRoot: number,
): void {
  let offsets: Map<number, number> | undefined;
  for (let offset = 0; offset < ids.length; offset++) {
    const form = from.parserForm(ids[offset]);
    if (form === 0) continue;
    offsets ??= new Map(ids.map((id, at) => [id, at]));
    if (offsets.has(form))
      formRules.setParserForm(to.buffer, newRoot + offset, newRoot + offsets.get(form)!);
  }
}
