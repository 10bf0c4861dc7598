// Keeps the state of form controls right while their tree is edited.
//
// Until a program uses a tree's forms, attributes alone say what is checked and selected, and edits
// cost nothing. After `trackForms`, the order of edits matters: inserting a checked radio button
// unchecks the others in its group. So hooks track each edit from then on.

import type { Element } from '../../dom/element';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import { formRules, listFormRelated } from '../../native/forms';
import * as Known from '../../native/generated/names';
import { following, rootOf } from '../../native/walks';
import { changes } from './cache';
import { uncheckOthersInGroup, isListed } from './owner';
import {
  selectOnly,
  ensureSelection,
  findSelected,
  ownerSelect,
  reconcileOption,
  initializeSelectedness,
} from './selectedness';
import { has, syncControlFlags, setOn, states, tagOf, treeRoot, wrapAll } from './state';
import { resanitizeValue } from './values';

export interface TrackedTree {
  /** Whether a control has ever had a form owner that is no ancestor, as with `<input form=f>`. */
  hasExternalControls: boolean;
}

/** The tracked trees, by root. It is undefined until the hooks are installed. */
let trees: WeakMap<Node, TrackedTree> | undefined;

export function isTracked(node: Node): boolean {
  return trees !== undefined && trees.has(treeRoot(node));
}

/** Makes `isOn` exact for the controls in a node's tree, now and after any edit. */
export function trackForms(node: Node): TrackedTree {
  if (trees === undefined) {
    trees = new WeakMap();
    hooks.push({ attributeChanged, inserted, removed, cloned });
  }
  const root = treeRoot(node);
  let tree = trees.get(root);
  if (tree === undefined) {
    enableHooks(root);
    trees.set(root, (tree = { hasExternalControls: false }));
    registerControls(formRelatedIn(root), tree);
  }
  return tree;
}

function formRelatedIn(node: Node): Element[] {
  const store = node[STORE];
  if (store.firstChild(node[ID]) === 0 && !store.isHTML(node[ID])) return [];
  return wrapAll(node, listFormRelated(store, node[ID]));
}

function dropParserForm(control: Node): void {
  formRules.setParserForm(control[STORE].buffer, control[ID], 0);
}

/**
 * Updates form owners, radio groups and selects for elements that are new to a tree. Returns
 * whether a form is among them.
 */
function registerControls(elements: Element[], tree: TrackedTree): boolean {
  let hasForm = false;
  for (const element of elements) {
    const [store, id, tag] = [element[STORE], element[ID], tagOf(element)];
    hasForm ||= tag === Known.FORM;
    if (!isListed(store, id)) continue;
    const form = store.parserForm(id);
    if (form !== 0 && rootOf(store, form) !== rootOf(store, id)) dropParserForm(element);
    tree.hasExternalControls ||= store.parserForm(id) !== 0 || has(element, Known.FORM);
    if (tag === Known.SELECT) initializeSelectedness(element);
    else uncheckOthersInGroup(element);
  }
  return hasForm;
}

// https://html.spec.whatwg.org/#reset-the-form-owner
/** A form has come, gone or been renamed, which may change the owner of controls anywhere. */
function resetFormOwners(member: Node): void {
  const tree = trackForms(member);
  if (tree.hasExternalControls) registerControls(formRelatedIn(treeRoot(member)), tree);
}

function inserted(node: Node): void {
  const elements = formRelatedIn(node);
  if (elements.length === 0) return;
  if (registerControls(elements, trackForms(node))) resetFormOwners(node);
  const selects = new Set(elements.filter((element) => tagOf(element) === Known.SELECT));
  for (const element of elements) {
    const select = tagOf(element) === Known.OPTION ? ownerSelect(element) : null;
    if (select !== null && !selects.has(select)) reconcileOption(element, select);
  }
}

function removed(node: Node, oldParent: Node): void {
  const elements = formRelatedIn(node);
  if (elements.length === 0) return;
  trackForms(oldParent);
  const tree = { hasExternalControls: false };
  trees!.set(node, tree);
  if (registerControls(elements, tree)) resetFormOwners(oldParent);
  const hasLooseOption = elements.some(
    (element) => tagOf(element) === Known.OPTION && !ownerSelect(element),
  );
  if (!hasLooseOption) return;
  const store = oldParent[STORE];
  let above = oldParent[ID];
  while (above !== 0 && store.htmlName(above) !== Known.SELECT) above = store.parent(above);
  if (above !== 0) ensureSelection(wrap(store, above));
}

function attributeChanged(element: Element, name: number): void {
  const tag = tagOf(element);
  const isNaming = name === Known.NAME || name === Known.TYPE || name === Known.FORM;
  if (isNaming || name === Known.ID || name === Known.FOR) changes.naming++;
  if (name === Known.FORM && isListed(element[STORE], element[ID])) {
    dropParserForm(element);
    trackForms(element).hasExternalControls = true;
  }
  if (tag === Known.INPUT) {
    if (name === Known.CHECKED) restoreDefault(element);
    else if (name === Known.TYPE || limitsValue(name)) resanitizeValue(element);
    if (isNaming || name === Known.CHECKED) uncheckOthersInGroup(element);
  } else if (tag === Known.OPTION && name === Known.SELECTED) {
    trackForms(element);
    if (restoreDefault(element)) reconcileOption(element);
  } else if (tag === Known.SELECT && (name === Known.MULTIPLE || name === Known.SIZE)) {
    trackForms(element);
    changes.selection++;
    if (!has(element, Known.MULTIPLE)) selectOnly(element, findSelected(element)[0] ?? null, true);
    ensureSelection(element);
  } else if (tag === Known.FORM && name === Known.ID) {
    resetFormOwners(element);
  }
}

function limitsValue(name: number): boolean {
  return [Known.MIN, Known.MAX, Known.STEP, Known.VALUE, Known.MULTIPLE, Known.PATTERN].includes(
    name,
  );
}

/**
 * Lets the `checked` or `selected` attribute decide the state again, unless a script has set the
 * property. Returns whether the attribute decides.
 */
function restoreDefault(element: Element): boolean {
  if (states.get(element)?.isDirty) return false;
  setOn(element, undefined);
  return true;
}

/**
 * A clone starts with its original's control flags, but the standard has only inputs and textareas
 * pass on their state. This copies that state, and clears the flags of other controls.
 */
function cloned(node: Node, copy: Node, deep: boolean): void {
  const [from, to] = [node[STORE], copy[STORE]];
  const roots = [[node[ID], copy[ID]]];
  for (const [root, copiedRoot] of roots) {
    for (let id = root, copied = copiedRoot; copied !== 0;) {
      const original = from.wrappers[id];
      const state = original && states.get(original);
      if (state !== undefined || (to.isElement(copied) && to.controlFlags(copied) !== 0)) {
        const control = wrap(to, copied);
        if (tagOf(control) === Known.INPUT || tagOf(control) === Known.TEXTAREA)
          states.set(control, { ...state, customError: '', selection: undefined });
        syncControlFlags(control);
      }
      if (to.hostedFragment(copied) !== 0)
        roots.push([from.hostedFragment(id), to.hostedFragment(copied)]);
      id = following(from, id, root);
      copied = following(to, copied, copiedRoot);
    }
  }
  if (deep && formRelatedIn(copy).length > 0) trackForms(copy);
}
