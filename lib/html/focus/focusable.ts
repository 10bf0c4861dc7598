// Which elements can be focused. Where the standard leaves that to the platform, it is as in
// Chromium, but for scrollable elements, which only layout could find.

import { loadComputed } from '../../css/load-computed';
import { getAttributeValue, positionByNamespace } from '../../dom/algorithms/attributes';
import { isConnected } from '../../dom/algorithms/shadow';
import { assignedSlotOf } from '../../dom/algorithms/slot-assignment';
import type { Element } from '../../dom/element';
import { VIEW } from '../../dom/events/slots';
import type { Node } from '../../dom/node';
import { isDocument, isElement, nodeDocument, parentOf } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { wrapOrNull } from '../../dom/wrappers';
import { formRules } from '../../native/forms';
import * as Known from '../../native/generated/names';
import { NS_OTHER, NS_SVG } from '../../native/head';
import { Shadow } from '../../native/store';
import { findDescendant, rootOf } from '../../native/walks';
import { modalDialogsOf } from '../focus-members';
import { attributeOf, has, tagOf, typeOf } from '../forms/state';
import { isEditable } from '../inherited-states';
import { integerIn, MAX_LONG, MIN_LONG } from '../microsyntaxes';
import { isSummaryForParent } from '../summary';

export function tabIndexOf(element: Element): number | null {
  return integerIn(attributeOf(element, Known.TABINDEX), MIN_LONG, MAX_LONG) ?? null;
}

export function delegatesFocus(element: Element): boolean {
  const store = element[STORE];
  const root = store.shadowRoot(element[ID]);
  return root !== 0 && (store.shadowOptions(root) & Shadow.DELEGATES_FOCUS) !== 0;
}

// https://html.spec.whatwg.org/#editing-host
export function isEditingHost(element: Element): boolean {
  const parent = parentOf(element);
  if (parent === null || !element[STORE].isHTML(element[ID])) return false;
  const canBeHost = has(element, Known.CONTENTEDITABLE) || isDocument(parent);
  return canBeHost && isEditable(element) && !(isElement(parent) && isEditable(parent));
}

function isSVGLink(element: Element): boolean {
  const [store, id] = [element[STORE], element[ID]];
  if (store.ns(id) !== NS_SVG || store.nameOf(id).local !== 'a') return false;
  const xlink = Known.TEXTS[Known.XLINK_NAMESPACE];
  return has(element, Known.HREF) || positionByNamespace(element, xlink, 'href') >= 0;
}

// https://html.spec.whatwg.org/#tabindex-value
function isFocusableByDefault(element: Element): boolean {
  switch (tagOf(element)) {
    case Known.A:
      // In editable text, a link is text to edit.
      return has(element, Known.HREF) && !isEditable(element);
    case Known.AREA:
      return has(element, Known.HREF);
    case Known.AUDIO:
    case Known.VIDEO:
      return getAttributeValue(element, 'controls') !== null;
    case Known.BUTTON:
    case Known.DIALOG:
    case Known.FRAME:
    case Known.IFRAME:
    case Known.INPUT:
    case Known.OBJECT:
    case Known.SELECT:
    case Known.TEXTAREA:
      return true;
    case Known.SUMMARY:
      return isSummaryForParent(element[STORE], element[ID]);
    default:
      return isSVGLink(element);
  }
}

function flatTreeParent(node: Node): Node | null {
  const store = node[STORE];
  return assignedSlotOf(node) ?? parentOf(node) ?? wrapOrNull(store, store.host(node[ID]));
}

// https://html.spec.whatwg.org/#inert
function isInert(element: Element): boolean {
  const modal = [...modalDialogsOf(nodeDocument(element))].at(-1);
  for (let node: Node | null = element; node !== null; node = flatTreeParent(node)) {
    if (tagOf(node) !== Known.EMPTY && getAttributeValue(node as Element, 'inert') !== null)
      return true;
    if (node === modal) return false;
  }
  return modal !== undefined;
}

/** An `area` is shown as part of the image that uses its map. */
function imageOf(area: Element): Element | null {
  const store = area[STORE];
  let map = area[ID];
  while (map !== 0 && store.htmlName(map) !== Known.MAP) map = store.parent(map);
  if (map === 0) return null;
  const names = [store.attribute(map, Known.NAME), store.attribute(map, Known.ID)];
  const usesMap = (id: number): boolean =>
    store.htmlName(id) === Known.IMG &&
    names.some((name) => name && store.attribute(id, Known.USEMAP) === `#${name}`);
  return wrapOrNull(store, findDescendant(store, rootOf(store, map), usesMap));
}

// https://svgwg.org/svg2-draft/render.html#TermNeverRenderedElement
const NEVER_RENDERED = /^(?:clipPath|defs|(?:linear|radial)Gradient|marker|mask|pattern|symbol)$/;

function isInSVGDefinition(element: Element): boolean {
  const store = element[STORE];
  for (let id = element[ID]; store.isElement(id) && store.ns(id) === NS_SVG; id = store.parent(id))
    if (NEVER_RENDERED.test(store.nameOf(id).local)) return true;
  return false;
}

function isVisible(element: Element): boolean {
  const shown = tagOf(element) === Known.AREA ? imageOf(element) : element;
  const { computedValue, isRendered } = loadComputed();
  return shown !== null && isRendered(shown) && computedValue(shown, 'visibility') === 'visible';
}

// https://html.spec.whatwg.org/#focusable-area
export function isFocusable(element: Element): boolean {
  return (
    element[STORE].ns(element[ID]) !== NS_OTHER &&
    (tabIndexOf(element) !== null || isFocusableByDefault(element) || isEditingHost(element)) &&
    typeOf(element) !== 'hidden' &&
    !delegatesFocus(element) &&
    nodeDocument(element)[VIEW] !== undefined &&
    isConnected(element) &&
    !formRules.isDisabledControl(element[STORE].buffer, element[ID]) &&
    !isInert(element) &&
    !isInSVGDefinition(element) &&
    isVisible(element)
  );
}
