import { Element } from '../dom/element';
import { sameObject } from '../dom/rare-data';
import { ID, STORE } from '../dom/slots';
import { wrapOrNull } from '../dom/wrappers';
import { NS_SVG } from '../native/head';
import { defineInterface, include } from '../webidl/interface';
import type { SVGSVGElement } from './generated/svg-interfaces';
import { HTMLOrSVGElement } from './html-or-svg-element';
import { createAnimatedString, type SVGAnimatedString } from './svg-animated-string';

/** The nearest ancestor with one of some names. An `svg` in a `foreignObject` starts afresh. */
export function enclosingSVGElement(element: Element, ...names: string[]): SVGElement | null {
  const store = element[STORE];
  const nameOf = (id: number): string => (store.ns(id) === NS_SVG ? store.nameOf(id).local : '');
  let id = store.parent(element[ID]);
  if (nameOf(element[ID]) === 'svg' && ['', 'foreignObject'].includes(nameOf(id))) return null;
  while (id !== 0 && !names.includes(nameOf(id))) id = store.parent(id);
  return wrapOrNull<SVGElement>(store, id);
}

export interface SVGElement extends HTMLOrSVGElement {}

export class SVGElement extends Element {
  /** Never a string. The type says both, because it has to fit Element's. */
  override get className(): SVGAnimatedString & string {
    return sameObject(this, 'className', () =>
      createAnimatedString(this, 'class'),
    ) as SVGAnimatedString & string;
  }

  get ownerSVGElement(): SVGSVGElement | null {
    return enclosingSVGElement(this, 'svg') as SVGSVGElement | null;
  }

  get viewportElement(): SVGElement | null {
    return enclosingSVGElement(this, 'svg', 'symbol', 'image');
  }
}

include(SVGElement, HTMLOrSVGElement);
defineInterface(SVGElement);
