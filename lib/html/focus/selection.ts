// What focusing does to a document's selection, as in Chromium.

import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { firstChildOf, isElement, nextSiblingOf, nodeDocument } from '../../dom/node-checks';
import { pointAt, pointBefore } from '../../dom/ranges/boundary-point';
import type { Range } from '../../dom/ranges/range';
import { selectedIn } from '../../dom/ranges/selection';
import { ID, STORE } from '../../dom/slots';
import * as Known from '../../native/generated/names';
import { isInclusiveAncestor } from '../../native/walks';
import { focusedInTreeOf } from '../focus-members';
import { tagOf, typeOf } from '../forms/state';
import { isEditable } from '../inherited-states';
import { isEditingHost } from './focusable';

const TEXT_TYPES = /^(email|number|password|search|tel|text|url)$/;

/** The ranges that stand for a caret inside a text control. */
const controlCarets = new WeakSet<Range>();

function isBlank(node: Node): boolean {
  const [store, id] = [node[STORE], node[ID]];
  return !store.isElement(id) && (!store.isText(id) || !/[^ \t\n\r]/.test(store.data(id)));
}

/** The first text of an editing host, or the element that the caret can go no deeper in. */
function firstCaretContainer(host: Element): Node {
  for (let container: Node = host; ;) {
    let child = firstChildOf(container);
    while (child !== null && isBlank(child)) child = nextSiblingOf(child);
    if (child === null) return container;
    if (!isElement(child)) return child;
    const isEditingOff = child[STORE].findAttribute(child[ID], Known.CONTENTEDITABLE) >= 0;
    if (firstChildOf(child) === null || (isEditingOff && !isEditable(child))) return container;
    container = child;
  }
}

export function selectOnFocus(element: Element): void {
  const document = nodeDocument(element);
  const isTextControl = tagOf(element) === Known.TEXTAREA || TEXT_TYPES.test(typeOf(element));
  if (!isTextControl && !isEditingHost(element)) return;
  const selected = selectedIn(document);
  // A caret in a control or a shadow tree shows as the place of that control or host.
  const outermost = focusedInTreeOf(document)!;
  if (isTextControl || outermost !== element) {
    selected.span(pointBefore(outermost));
    if (isTextControl) controlCarets.add(selected.range!);
    return;
  }
  const anchor = selected.anchor?.node;
  if (anchor === undefined || !isInclusiveAncestor(element[STORE], element[ID], anchor[ID]))
    selected.span(pointAt(firstCaretContainer(element), 0));
}

/** The caret of a text control goes with its focus. Any other selection stays. */
export function dropControlSelection(document: Document): void {
  const selected = selectedIn(document);
  if (selected.range !== null && controlCarets.has(selected.range)) selected.choose(null);
}
