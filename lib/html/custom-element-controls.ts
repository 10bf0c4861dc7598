// What forms need to know of a form-associated custom element. custom-elements/ fills it in.

import type { Element } from '../dom/element';
import type { Node } from '../dom/node';

/** A string, or a File. */
export type EntryValue = string | Blob;

export interface CustomControl {
  // https://html.spec.whatwg.org/#face-submission-value
  value: EntryValue | [name: string, value: EntryValue][] | null;
  /** Its validity flags, as the bits of `VALIDITY_BITS`. */
  problems: number;
  validationMessage: string;
  validationAnchor: Element | null;
  /** Enqueues `formResetCallback`. */
  reset(): void;
}

export const customControls: WeakMap<Node, CustomControl> = new WeakMap();
