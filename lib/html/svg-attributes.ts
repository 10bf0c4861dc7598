// The members of SVG elements that give an object for an attribute, such as `rect.width`.

import type { Element } from '../dom/element';
import { sameObject } from '../dom/rare-data';
import type { Interface } from '../webidl/interface';
import { loadSVGValues } from './load-svg-values';

/**
 * A member, its type and its attribute, then the text that stands for an absent attribute. An
 * enumeration also has its keywords, and one of a pair of numbers has its index.
 */
export type SVGAttribute = [
  member: string,
  type: string,
  name: string,
  initial?: string,
  detail?: string,
];

export function defineSVGAttributes({ prototype }: Interface, attributes: SVGAttribute[]): void {
  for (const attribute of attributes) {
    Object.defineProperty(prototype, attribute[0], {
      get(this: Element) {
        return sameObject(this, attribute[0], () =>
          loadSVGValues().reflectSVGAttribute(this, attribute),
        );
      },
      enumerable: true,
      configurable: true,
    });
  }
}
