import { include } from '../webidl/interface';
import type { ElementInternals } from './custom-elements';
import { HTMLElement } from './html-element';
import { loadCustomElements } from './load-custom-elements';

export abstract class InternalsOwner extends HTMLElement {
  override attachInternals(): ElementInternals {
    return loadCustomElements().attachInternals(this);
  }
}

declare module './html-element' {
  interface HTMLElement {
    attachInternals(): ElementInternals;
  }
}

include(HTMLElement, InternalsOwner);
