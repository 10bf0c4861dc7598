// Values that a script set and that the attribute does not show, as with `element.nonce = 'x'` or
// `ariaLabelledByElements`. Each holds until its attribute changes.

import type { Element } from '../../dom/element';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { ID, STORE } from '../../dom/slots';
import { wrap } from '../../dom/wrappers';
import { following } from '../../native/walks';

let overrides: WeakMap<Element, Map<string, unknown>> | undefined;

export function overrideOf<T>(element: Element, attribute: string): T | undefined {
  return overrides?.get(element)?.get(attribute) as T | undefined;
}

export function setOverride(element: Element, attribute: string, value: unknown): void {
  if (overrides === undefined) {
    overrides = new WeakMap();
    hooks.push({ attributeChanged: dropOverride, cloned: copyNonces });
  }
  enableHooks(element);
  overrides.set(element, (overrides.get(element) ?? new Map()).set(attribute, value));
}

function dropOverride(element: Element, nameId: number): void {
  const { namespace, local } = element[STORE].name(nameId);
  if (namespace === null) overrides!.get(element)?.delete(local);
}

/** A nonce is the one override that a copy keeps. */
function copyNonces(node: Node, copy: Node): void {
  const [from, to] = [node[STORE], copy[STORE]];
  for (let id = node[ID], copyId = copy[ID]; id !== 0 && copyId !== 0;) {
    const nonce = overrideOf(from.wrappers[id] as Element, 'nonce');
    if (nonce !== undefined) setOverride(wrap<Element>(to, copyId), 'nonce', nonce);
    id = following(from, id, node[ID]);
    copyId = following(to, copyId, copy[ID]);
  }
}
