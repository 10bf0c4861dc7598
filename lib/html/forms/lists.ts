// The live lists behind forms' collections.

import type { Element } from '../../dom/element';
import { LiveList, type NodeSource } from '../../dom/lists/live-list';
import type { Node } from '../../dom/node';
import type { NodeStore } from '../../dom/node-store';
import { sameObject } from '../../dom/rare-data';
import { ID, STORE } from '../../dom/slots';
import type { HTMLOptionElement } from '../generated/interfaces';
import { formOwnerId, formRules } from '../../native/forms';
import * as Known from '../../native/generated/names';
import { following } from '../../native/walks';
import { addTo, cached, changes } from './cache';
import { trackForms } from './tracking';
import { formOwner, isListed } from './owner';
import { treeRoot, wrapAll } from './state';

type Test = (store: NodeStore, id: number) => boolean;

export function descendantList<T extends Element>(
  root: Node,
  accepts: Test,
  readsAttributes = false,
): NodeSource<T> {
  return new LiveList<T>(root, { isDeep: true, readsAttributes, accepts });
}

/** A live list that asks for its nodes each time, so `find` should cache them. */
export function computedList<T extends Node>(find: () => readonly T[]): NodeSource<T> {
  return {
    get length() {
      return find().length;
    },
    item: (index) => find()[index] ?? null,
  };
}

export function toArray<T extends Node>(list: NodeSource<T>): T[] {
  return Array.from({ length: list.length }, (_, index) => list.item(index)!);
}

export function findAll<T extends Element>(root: Node, accepts: Test): T[] {
  const [store, ids] = [root[STORE], [] as number[]];
  for (let id = root[ID]; id !== 0; id = following(store, id, root[ID])) {
    if (accepts(store, id)) ids.push(id);
  }
  return wrapAll(root, ids);
}

// https://html.spec.whatwg.org/#concept-select-option-list
export function optionsOf(select: Element): NodeSource<HTMLOptionElement> {
  const accepts: Test = (store, id) =>
    store.htmlName(id) === Known.OPTION &&
    (store.parent(id) === select[ID] || formRules.ownerSelect(store.buffer, id) === select[ID]);
  return sameObject(select, 'list of options', () => descendantList(select, accepts));
}

export function indexOfOption(select: Element, option: Element): number {
  const options = optionsOf(select);
  // Loops that add or remove options ask for the first or the last, and each edit voids the cache.
  if (options.item(0) === option) return 0;
  if (options.item(options.length - 1) === option) return options.length - 1;
  const number = () =>
    new Map<Element, number>(toArray(options).map((each, index) => [each, index]));
  return cached(select, 'indices', 0, number).get(option)!;
}

function isImageButton(store: NodeStore, id: number): boolean {
  return formRules.inputType(store.buffer, id) === 'image';
}

/** The controls of each form in a tree: with image buttons, and without. */
function controlsByForm(root: Node): Map<Node | null, Element[]>[] {
  const [all, shown] = [new Map<Node | null, Element[]>(), new Map<Node | null, Element[]>()];
  for (const control of findAll(root, isListed)) {
    const form = formOwner(control);
    addTo(all, form, control);
    if (!isImageButton(control[STORE], control[ID])) addTo(shown, form, control);
  }
  return [all, shown];
}

// https://html.spec.whatwg.org/#dom-form-elements
/** The listed elements that a form owns. `elements` leaves out image buttons. */
export function controlsOf(form: Element, withImages = false): NodeSource<Element> {
  return sameObject(form, withImages ? 'all controls' : 'controls', () => {
    const accepts: Test = (store, id) =>
      isListed(store, id) &&
      formOwnerId(store, id) === form[ID] &&
      (withImages || !isImageButton(store, id));
    const inside = descendantList(form, accepts, true);
    const anywhere = computedList(() => {
      const root = treeRoot(form);
      const tables = cached(root, 'controls', changes.naming, () => controlsByForm(root));
      return tables[withImages ? 0 : 1].get(form) ?? [];
    });
    const current = () => (trackForms(form).hasExternalControls ? anywhere : inside);
    return {
      get length() {
        return current().length;
      },
      item: (index) => current().item(index),
    };
  });
}
