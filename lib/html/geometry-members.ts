// https://drafts.csswg.org/cssom-view/
// Nothing is laid out, so no node has a box. For such a node, the standard's answers are these.

import type { DOMRect, DOMRectList } from '../css/geometry';
import { loadGeometry } from '../css/load-geometry';
import {
  checkScrollArguments,
  checkScrollIntoViewArgument,
  type ScrollIntoViewOptions,
  type ScrollMethods,
} from '../css/scrolling';
import { Document } from '../dom/document';
import { Element } from '../dom/element';
import { CURRENT_EVENT, EVENT } from '../dom/events/slots';
import { viewOf } from '../dom/events/view';
import { Node } from '../dom/node';
import { Range } from '../dom/ranges/range';
import { ShadowRoot } from '../dom/shadow-root';
import { STORE } from '../dom/slots';
import { refuseIfTransferred } from '../dom/transferred';
import { wrapOrNull } from '../dom/wrappers';
import * as Known from '../native/generated/names';
import { requireArguments } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { include, type Interface } from '../webidl/interface';
import { toDouble, toLong } from './conversions';
import { bodyIn, documentElementIn } from './document-tree-accessors';
import { HTMLImageElement } from './generated/interfaces';
import { HTMLElement } from './html-element';

export abstract class ClientRects {
  getBoundingClientRect(): DOMRect {
    refuseIfTransferred(this);
    return new (loadGeometry().DOMRect)();
  }

  getClientRects(): DOMRectList {
    refuseIfTransferred(this);
    return loadGeometry().createEmptyRectList();
  }
}

export abstract class ElementScrolling {
  get scrollTop(): number {
    refuseIfTransferred(this);
    return 0;
  }

  set scrollTop(_value: number) {}

  get scrollLeft(): number {
    refuseIfTransferred(this);
    return 0;
  }

  set scrollLeft(_value: number) {}

  get currentCSSZoom(): number {
    refuseIfTransferred(this);
    return 1;
  }

  scrollIntoView(arg: boolean | ScrollIntoViewOptions = true): void {
    checkScrollIntoViewArgument(arg);
  }

  /** @internal */
  scroll(...values: unknown[]): void {
    checkScrollArguments(values);
  }

  /** @internal */
  scrollBy(...values: unknown[]): void {
    checkScrollArguments(values);
  }

  /** @internal */
  scrollTo(...values: unknown[]): void {
    checkScrollArguments(values);
  }
}

/** The mouse always counts as an active pointer, and Chromium gives it this id. */
const MOUSE = 1;

/** The pointer of the event that is being dispatched counts as active too, since tests make it up. */
function checkPointer(element: Node, given: number, pointerId: unknown, member: string): void {
  requireArguments(given, 1, member);
  const id = toLong(pointerId);
  const event = viewOf(element)?.[CURRENT_EVENT];
  if (id !== MOUSE && (event === undefined || id !== toLong(event[EVENT].fields.pointerId)))
    throw domException('NotFoundError', `No active pointer has the id ${id}.`);
}

// https://w3c.github.io/pointerevents/#pointer-capture
/** Only a pointer whose button is down can be captured, and there is no user to press one. */
export abstract class PointerCapture extends Node {
  setPointerCapture(pointerId: number): void {
    checkPointer(this, arguments.length, pointerId, 'setPointerCapture');
  }

  releasePointerCapture(pointerId: number): void {
    checkPointer(this, arguments.length, pointerId, 'releasePointerCapture');
  }

  hasPointerCapture(_pointerId: number): boolean {
    requireArguments(arguments.length, 1, 'hasPointerCapture');
    return false;
  }
}

export abstract class OffsetParent {
  get offsetParent(): Element | null {
    refuseIfTransferred(this);
    return null;
  }
}

/** With nothing rendered, there is no viewport for a point to be in. */
export abstract class HitTesting {
  elementFromPoint(x: number, y: number): Element | null {
    refuseIfTransferred(this);
    [x, y].forEach(toDouble);
    return null;
  }

  elementsFromPoint(x: number, y: number): Element[] {
    refuseIfTransferred(this);
    [x, y].forEach(toDouble);
    return [];
  }
}

export abstract class DocumentScrolling extends Node {
  // https://drafts.csswg.org/cssom-view/#dom-document-scrollingelement
  get scrollingElement(): Element | null {
    const store = this[STORE];
    if (!store.state.quirks) return wrapOrNull<Element>(store, documentElementIn(store));
    const body = bodyIn(store);
    return store.htmlName(body) === Known.BODY ? wrapOrNull<Element>(store, body) : null;
  }
}

type Sizes<Names extends string> = Readonly<Record<Names, number>>;
type Edge = 'Top' | 'Left' | 'Width' | 'Height';

declare module '../dom/element' {
  interface Element
    extends
      ClientRects,
      Omit<ElementScrolling, keyof ScrollMethods>,
      ScrollMethods,
      Omit<PointerCapture, keyof Node>,
      Sizes<`client${Edge}` | 'scrollWidth' | 'scrollHeight'> {}
}
declare module './html-element' {
  interface HTMLElement extends OffsetParent, Sizes<`offset${Edge}`> {}
}
declare module './generated/interfaces' {
  interface HTMLImageElement extends Sizes<'x' | 'y'> {}
}
declare module '../dom/document' {
  interface Document extends HitTesting, Pick<DocumentScrolling, 'scrollingElement'> {}
}
declare module '../dom/shadow-root' {
  interface ShadowRoot extends HitTesting {}
}
declare module '../dom/ranges/range' {
  interface Range extends ClientRects {}
}

const ZERO: PropertyDescriptor = {
  get() {
    refuseIfTransferred(this);
    return 0;
  },
  enumerable: true,
  configurable: true,
};

function defineZeros({ prototype }: Interface, ...names: string[]): void {
  for (let at = 0; at < names.length; at++) Object.defineProperty(prototype, names[at], ZERO);
}

defineZeros(
  Element,
  'clientTop',
  'clientLeft',
  'clientWidth',
  'clientHeight',
  'scrollWidth',
  'scrollHeight',
);
defineZeros(HTMLElement, 'offsetTop', 'offsetLeft', 'offsetWidth', 'offsetHeight');
defineZeros(HTMLImageElement, 'x', 'y');
include(Element, ClientRects, ElementScrolling, PointerCapture);
include(HTMLElement, OffsetParent);
include(Document, HitTesting, DocumentScrolling);
include(ShadowRoot, HitTesting);
include(Range, ClientRects);
