// The form rules of `src/forms`, which selectors use too.

import { native as binding } from './binding';
import { resultBuffer, toIds } from './results';
import type { StoreReader } from './store-reader';
import { versionsOf, type VersionedStore, type Versions } from './versions';

type Buffer = ArrayBuffer;

/** The calls of `src/bindings/forms.rs`. Numbers are node ids, and 0 is no node. */
interface FormCalls {
  formOwner(store: Buffer, control: number, ...versions: Versions): number;
  /** The ways in which a control is invalid, as bits. `value` is that of an input. */
  controlProblems(store: Buffer, control: number, value: string, ...versions: Versions): number;
  willValidate(store: Buffer, control: number, ...versions: Versions): boolean;
  isDisabledControl(store: Buffer, control: number): boolean;
  ownerSelect(store: Buffer, option: number): number;
  defaultOption(store: Buffer, select: number): number;
  selectedOptions(store: Buffer, select: number, results: Buffer): Buffer;
  listEntangled(store: Buffer, root: number, results: Buffer): Buffer;

  inputType(store: Buffer, input: number): string;
  sanitizeValue(store: Buffer, input: number, value: string): string;
  /** The flags that tell selectors what they need to know of a value. */
  judgeValue(store: Buffer, control: number, value: string): number;
  parseInputNumber(store: Buffer, input: number, text: string): number;
  /** A missing bound is infinite, and a missing step NaN. */
  inputLimits(store: Buffer, input: number, value: number): number[];

  setControlFlags(store: Buffer, control: number, flags: number): void;
  setParserForm(store: Buffer, control: number, form: number): void;
}

export const formRules = binding as unknown as FormCalls;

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
  return toIds(formRules.listEntangled(store.buffer, root, resultBuffer));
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
