// https://drafts.csswg.org/cssom-view/#the-screen-interface

import { viewportOf } from '../../css/viewport';
import type { Document } from '../../dom/document';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';

const SHOWN: unique symbol = Symbol('document');

/** The standard lets the viewport stand for the screen, and fixes the depth of an unknown one. */
export class Screen {
  /** @internal */
  declare [SHOWN]: Document;

  constructor() {
    illegalConstructor();
  }

  get availWidth(): number {
    return viewportOf(this[SHOWN]).width;
  }

  get availHeight(): number {
    return viewportOf(this[SHOWN]).height;
  }

  get width(): number {
    return viewportOf(this[SHOWN]).width;
  }

  get height(): number {
    return viewportOf(this[SHOWN]).height;
  }

  get colorDepth(): number {
    return 24;
  }

  get pixelDepth(): number {
    return 24;
  }
}

defineInterface(Screen);

export function createScreen(document: Document): Screen {
  return Object.create(Screen.prototype, { [SHOWN]: { value: document } });
}

// https://html.spec.whatwg.org/#barprop
export class BarProp {
  constructor() {
    illegalConstructor();
  }

  /** It is false only in a popup. */
  get visible(): boolean {
    return true;
  }
}

defineInterface(BarProp);
