// The members that move focus or tell where it is. The algorithms are in focus/.

import { Document } from '../dom/document';
import type { Element } from '../dom/element';
import { setElementState } from '../dom/element-state';
import { VIEW } from '../dom/events/slots';
import { Node } from '../dom/node';
import { nodeDocument } from '../dom/node-checks';
import { sameObject } from '../dom/rare-data';
import { ShadowRoot } from '../dom/shadow-root';
import { ID, STORE } from '../dom/slots';
import { wrapOrNull } from '../dom/wrappers';
import * as State from '../native/generated/states';
import { rootOf } from '../native/walks';
import { toDictionary } from '../webidl/conversions';
import { include } from '../webidl/interface';
import { bodyIn, documentElementIn } from './document-tree-accessors';
import { HTMLElement } from './html-element';
import { loadFocus } from './load-focus';
import { MathMLElement } from './mathml-element';
import { SVGElement } from './svg-element';

export interface FocusOptions {
  /** With `false`, the element does not match `:focus-visible`. */
  focusVisible?: boolean;
  /** It has no effect, since nothing scrolls. */
  preventScroll?: boolean;
}

/** The focused element if it is in a node's tree, or else the host there that holds it. */
export function focusedInTreeOf(node: Node): Element | null {
  const store = node[STORE];
  let id = store.focusedElement;
  if (id === 0) return null;
  const wanted = rootOf(store, node[ID]);
  while (id !== 0 && rootOf(store, id) !== wanted) id = store.host(rootOf(store, id));
  return wrapOrNull(store, id);
}

/** In the order in which they were opened. All that is outside the last one is inert. */
export function modalDialogsOf(document: Node): Set<Element> {
  return sameObject(document, 'modal dialogs', () => new Set());
}

export function setModal(dialog: Element, isModal: boolean): void {
  const dialogs = modalDialogsOf(nodeDocument(dialog));
  dialogs.delete(dialog);
  if (isModal) dialogs.add(dialog);
  setElementState(dialog, State.MODAL, isModal);
}

/** A mixin of HTMLElement, SVGElement and MathMLElement. */
export abstract class Focusable extends Node {
  // https://html.spec.whatwg.org/#dom-focus
  focus(options: FocusOptions = {}): void {
    const { focusVisible = true } = toDictionary(options, 'The options');
    if (nodeDocument(this)[VIEW]) loadFocus().focusElement(this as Node as Element, focusVisible);
  }

  // https://html.spec.whatwg.org/#dom-blur
  blur(): void {
    if (focusedInTreeOf(this) === (this as Node)) loadFocus().unfocus(nodeDocument(this));
  }
}

export abstract class DocumentFocus extends Node {
  // https://html.spec.whatwg.org/#dom-documentorshadowroot-activeelement
  get activeElement(): Element | null {
    const store = this[STORE];
    return focusedInTreeOf(this) ?? wrapOrNull(store, bodyIn(store) || documentElementIn(store));
  }

  /** Each window is on top, as if it were the only one. */
  hasFocus(): boolean {
    return this[VIEW] !== undefined;
  }
}

export abstract class ShadowRootFocus extends Node {
  get activeElement(): Element | null {
    return focusedInTreeOf(this);
  }
}

declare module '../dom/document' {
  interface Document extends Pick<DocumentFocus, 'activeElement' | 'hasFocus'> {}
}
declare module '../dom/shadow-root' {
  interface ShadowRoot extends Pick<ShadowRootFocus, 'activeElement'> {}
}
declare module './html-element' {
  interface HTMLElement extends Pick<Focusable, 'focus' | 'blur'> {}
}
declare module './svg-element' {
  interface SVGElement extends Pick<Focusable, 'focus' | 'blur'> {}
}
declare module './mathml-element' {
  interface MathMLElement extends Pick<Focusable, 'focus' | 'blur'> {}
}

include(Document, DocumentFocus);
include(ShadowRoot, ShadowRootFocus);
for (const target of [HTMLElement, SVGElement, MathMLElement]) include(target, Focusable);
