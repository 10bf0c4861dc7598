// The global attributes whose state an element takes from its ancestors when it has none.

import type { Element } from '../dom/element';
import type { Node } from '../dom/node';
import { nodeDocument, parentOf } from '../dom/node-checks';
import { sameObject } from '../dom/rare-data';
import { ID, STORE } from '../dom/slots';
import { isInclusiveAncestor } from '../native/walks';
import { keywordOf } from './reflection/keywords';

/**
 * The state given by the nearest element, from this one up, whose attribute has a valid keyword. An
 * empty value, as in `<p contenteditable>`, counts as one of `yes`.
 */
export function inheritedState(
  element: Element,
  attribute: string,
  yes: string[],
  no: string,
): boolean | null {
  for (let node: Node | null = element; node !== null; node = parentOf(node)) {
    const keyword = node[STORE].isHTML(node[ID]) ? keywordOf(node as Element, attribute) : null;
    if (keyword === no) return false;
    if (keyword === '' || yes.includes(keyword!)) return true;
  }
  return null;
}

export function designModeOf(document: Node): { isOn: boolean } {
  return sameObject(document, 'designMode', () => ({ isOn: false }));
}

export function isEditable(element: Element): boolean {
  const stated = inheritedState(element, 'contenteditable', ['true', 'plaintext-only'], 'false');
  if (stated !== null) return stated;
  const document = nodeDocument(element);
  const store = element[STORE];
  return (
    designModeOf(document).isOn &&
    document[STORE] === store &&
    isInclusiveAncestor(store, document[ID], element[ID])
  );
}
