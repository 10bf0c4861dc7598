import { setAttributeValue } from '../dom/algorithms/attributes';
import { createTokenList, type DOMTokenList } from '../dom/dom-token-list';
import { sameObject } from '../dom/rare-data';
import { toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { reflect } from './reflection/reflect';
import { string } from './reflection/strings';
import type { SVGAnimatedString } from './svg-animated-string';
import { defineSVGAttributes } from './svg-attributes';
import { SVGGraphicsElement } from './svg-graphics-element';

export class SVGAElement extends SVGGraphicsElement {
  declare readonly href: SVGAnimatedString;
  declare readonly target: SVGAnimatedString;
  declare download: string;
  declare hreflang: string;
  declare ping: string;
  declare rel: string;
  declare type: string;

  get relList(): DOMTokenList {
    return sameObject(this, 'relList', () =>
      createTokenList(this, 'rel', ['noopener', 'noreferrer', 'opener']),
    );
  }

  set relList(value: string) {
    setAttributeValue(this, 'rel', toDOMString(value));
  }
}

defineInterface(SVGAElement);
reflect(string(), [[SVGAElement, 'download hreflang ping rel type']]);
defineSVGAttributes(SVGAElement, [
  ['href', 'String', 'href'],
  ['target', 'String', 'target'],
]);
