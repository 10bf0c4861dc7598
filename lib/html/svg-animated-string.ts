import {
  getAttributeValue,
  positionByNamespace,
  setAt,
  setAttributeValue,
  valueAt,
} from '../dom/algorithms/attributes';
import { plainName } from '../dom/algorithms/validation';
import type { Element } from '../dom/element';
import { toDOMString } from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { SOURCE } from '../webidl/platform-object';

/** The position of `href`, or of the older `xlink:href` in its absence. */
function hrefPosition(element: Element): number {
  const position = positionByNamespace(element, null, 'href');
  return position < 0
    ? positionByNamespace(element, 'http://www.w3.org/1999/xlink', 'href')
    : position;
}

export function hrefOfSVG(element: Element): string | null {
  return valueAt(element, hrefPosition(element));
}

function valueOf({ [SOURCE]: [element, name] }: SVGAnimatedString): string {
  return (name === 'href' ? hrefOfSVG(element) : getAttributeValue(element, name)) ?? '';
}

/** Nothing animates, so both values are the attribute's. */
export class SVGAnimatedString {
  /** @internal */
  declare [SOURCE]: [element: Element, attribute: string];

  constructor() {
    illegalConstructor();
  }

  get baseVal(): string {
    return valueOf(this);
  }

  set baseVal(value: string) {
    const [text, [element, name]] = [toDOMString(value), this[SOURCE]];
    if (name === 'href') setAt(element, hrefPosition(element), plainName(name), text);
    else setAttributeValue(element, name, text);
  }

  get animVal(): string {
    return valueOf(this);
  }
}

defineInterface(SVGAnimatedString);

export function createAnimatedString(element: Element, attribute: string): SVGAnimatedString {
  return Object.create(SVGAnimatedString.prototype, { [SOURCE]: { value: [element, attribute] } });
}
