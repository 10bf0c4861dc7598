// The members that do more than reflect, of the interfaces that have only a few.

import { getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import type { Document } from '../dom/document';
import type { DocumentFragment } from '../dom/document-fragment';
import type { Forward } from '../dom/forward-types';
import type { HTMLCollectionOf } from '../dom/html-collection';
import type { Node } from '../dom/node';
import type { NodeStore } from '../dom/node-store';
import { SlotMembers } from '../dom/slot-members';
import { ID, STORE } from '../dom/slots';
import { wrap } from '../dom/wrappers';
import * as Known from '../native/generated/names';
import { include } from '../webidl/interface';
import { descendantsNamed, sameCollection } from './collections';
import {
  HTMLFrameElement,
  HTMLIFrameElement,
  HTMLImageElement,
  HTMLMapElement,
  HTMLObjectElement,
  HTMLScriptElement,
  HTMLSlotElement,
  HTMLTemplateElement,
  type HTMLAreaElement,
} from './generated/interfaces';
import { HTMLElement } from './html-element';

export abstract class TemplateMembers extends HTMLElement {
  get content(): DocumentFragment {
    return wrap(this[STORE], this[STORE].hostedFragment(this[ID]));
  }
}

export abstract class MapMembers extends HTMLElement {
  get areas(): HTMLCollectionOf<HTMLAreaElement> {
    return sameCollection(this, 'areas', () => descendantsNamed([Known.AREA]));
  }
}

/** A document with no browsing context requests no image. */
export abstract class ImageMembers extends HTMLElement {
  get naturalWidth(): number {
    return 0;
  }

  get naturalHeight(): number {
    return 0;
  }

  get complete(): boolean {
    return true;
  }

  get currentSrc(): string {
    return '';
  }
}

/** A document with no browsing context loads no frame. */
export abstract class FrameMembers extends HTMLElement {
  get contentDocument(): Document | null {
    return null;
  }

  get contentWindow(): Forward['Window'] | null {
    return null;
  }
}

const asyncByDefault = new WeakSet<Node>();

/**
 * `async` is true by default only for a script that a program made. The parser's scripts have a
 * parent when they are first wrapped, which tells the two apart.
 */
export function initializeScript(this: Node, store: NodeStore, id: number): void {
  this[STORE] = store;
  this[ID] = id;
  if (store.parent(id) === 0) asyncByDefault.add(this);
}

export abstract class ScriptMembers extends HTMLElement {
  // https://html.spec.whatwg.org/#dom-script-async
  get async(): boolean {
    if (getAttributeValue(this, 'async') === null) return asyncByDefault.has(this);
    asyncByDefault.delete(this);
    return true;
  }

  set async(value: boolean) {
    asyncByDefault.delete(this);
    setAttributeValue(this, 'async', value ? '' : null);
  }
}

include(HTMLFrameElement, FrameMembers);
include(HTMLIFrameElement, FrameMembers);
include(HTMLImageElement, ImageMembers);
include(HTMLMapElement, MapMembers);
include(HTMLObjectElement, FrameMembers);
include(HTMLScriptElement, ScriptMembers);
include(HTMLSlotElement, SlotMembers);
include(HTMLTemplateElement, TemplateMembers);
