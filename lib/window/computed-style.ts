import type { CSSStyleDeclaration } from '../css/css-style-declaration';
import { loadComputed } from '../css/load-computed';
import { Element } from '../dom/element';
import { Node } from '../dom/node';
import { toElement } from '../dom/node-checks';
import { requireArguments, toDictionary, toStringOrEmpty } from '../webidl/conversions';
import { include } from '../webidl/interface';
import { addWindowMembers } from './lazy-members';

export interface CheckVisibilityOptions {
  checkOpacity?: boolean;
  checkVisibilityCSS?: boolean;
  contentVisibilityAuto?: boolean;
  opacityProperty?: boolean;
  visibilityProperty?: boolean;
}

abstract class ElementVisibility extends Node {
  checkVisibility(options: CheckVisibilityOptions = {}): boolean {
    const element = toElement(this, 'checkVisibility');
    return loadComputed().checkVisibility(element, toDictionary(options, 'The options'));
  }
}

declare module '../dom/element' {
  interface Element extends Pick<ElementVisibility, 'checkVisibility'> {}
}

include(Element, ElementVisibility);

declare module './window' {
  interface Window {
    getComputedStyle(elt: Element, pseudoElt?: string | null): CSSStyleDeclaration;
  }
}

addWindowMembers({
  getComputedStyle: () =>
    function getComputedStyle(elt: unknown, pseudoElt: unknown = null): CSSStyleDeclaration {
      requireArguments(arguments.length, 1, 'getComputedStyle');
      const element = toElement(elt, 'getComputedStyle');
      return loadComputed().computedStyleOf(element, toStringOrEmpty(pseudoElt));
    },
});
