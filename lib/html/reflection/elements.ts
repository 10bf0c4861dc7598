// Members that name other elements: by ID in the attribute, or directly once a program sets them.

import { splitTokens } from '../../dom/algorithms/tokens';
import type { Element } from '../../dom/element';
import { findInTree } from '../../dom/lists/id-index';
import { toElement } from '../../dom/node-checks';
import { sameObject } from '../../dom/rare-data';
import { withReactions } from '../../dom/reactions';
import { ID, STORE } from '../../dom/slots';
import { rootOf } from '../../native/walks';
import { overrideOf, setOverride } from './overrides';
import type { ContentAttribute, Reflection } from './reflect';

/** Whether a target is in the element's tree, or in one that holds its shadow tree. */
function isInScope(element: Element, target: Element): boolean {
  const store = element[STORE];
  if (target[STORE] !== store) return false;
  const wanted = rootOf(store, target[ID]);
  for (let root = rootOf(store, element[ID]); root !== wanted;) {
    const host = store.host(root);
    if (host === 0 || store.templateContents(host) === root) return false;
    root = rootOf(store, host);
  }
  return true;
}

// https://html.spec.whatwg.org/#attr-associated-elements
function targetsOf(
  element: Element,
  attribute: ContentAttribute,
  idsIn: (value: string) => string[],
): Element[] | null {
  const explicit = overrideOf<Element[]>(element, attribute.name);
  if (explicit !== undefined) return explicit.filter((target) => isInScope(element, target));
  const value = attribute.read(element);
  return value === null ? null : idsIn(value).flatMap((id) => findInTree(element, id) ?? []);
}

function setTargets(element: Element, attribute: ContentAttribute, targets: Element[]): void {
  withReactions(() => {
    attribute.write(element, '');
    setOverride(element, attribute.name, targets);
  });
}

export function element(): Reflection {
  return {
    get: (owner, attribute) => targetsOf(owner, attribute, (id) => [id])?.[0] ?? null,
    set(owner, attribute, value) {
      if (value === null || value === undefined) attribute.write(owner, null);
      else setTargets(owner, attribute, [toElement(value, attribute.name)]);
    },
  };
}

export function elements(): Reflection {
  return {
    get(owner, attribute) {
      const targets = targetsOf(owner, attribute, splitTokens);
      // The array stays the same object for as long as it has the same elements.
      const last = sameObject<{ array?: readonly Element[] }>(owner, attribute.name, () => ({}));
      const isSame =
        last.array?.length === targets?.length &&
        targets?.every((target, index) => target === last.array![index]);
      if (!isSame) last.array = targets === null ? undefined : Object.freeze(targets);
      return last.array ?? null;
    },
    set(owner, attribute, value) {
      if (value === null || value === undefined) return attribute.write(owner, null);
      if (typeof value !== 'object') throw new TypeError(`${attribute.name} needs a sequence.`);
      const targets = [...(value as Iterable<unknown>)];
      setTargets(
        owner,
        attribute,
        targets.map((target) => toElement(target, attribute.name)),
      );
    },
  };
}
