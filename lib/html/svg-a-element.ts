import { setAttributeValue } from '../dom/algorithms/attributes';
import { createTokenList, type DOMTokenList } from '../dom/dom-token-list';
import { sameObject } from '../dom/rare-data';
import { toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { SVGElement } from './svg-element';

export class SVGAElement extends SVGElement {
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
