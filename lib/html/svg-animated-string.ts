import { getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import type { Element } from '../dom/element';
import { toDOMString } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { SOURCE } from '../webidl/platform-object';

/** An SVG element's `class`. Nothing animates, so both values are the attribute's. */
export class SVGAnimatedString {
  /** @internal */
  declare [SOURCE]: Element;

  constructor() {
    illegalConstructor();
  }

  get baseVal(): string {
    return getAttributeValue(this[SOURCE], 'class') ?? '';
  }

  set baseVal(value: string) {
    setAttributeValue(this[SOURCE], 'class', toDOMString(value));
  }

  get animVal(): string {
    return getAttributeValue(this[SOURCE], 'class') ?? '';
  }
}

defineInterface(SVGAnimatedString);

export function createAnimatedClassName(element: Element): SVGAnimatedString {
  return Object.create(SVGAnimatedString.prototype, { [SOURCE]: { value: element } });
}
