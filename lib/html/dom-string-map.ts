import { attributeNames, getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import { validateName } from '../dom/algorithms/validation';
import type { Element } from '../dom/element';
import { toDOMString } from '../webidl/conversions';
import { domException, illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { createPlatformObject, type PropertySource } from '../webidl/platform-object';

const PREFIX = 'data-';
/** No attribute gives a property such a name. */
const DASHED = /-[a-z]/;

function attributeFor(property: string): string {
  return PREFIX + property.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

class DataAttributes implements PropertySource {
  private readonly element: Element;

  constructor(element: Element) {
    this.element = element;
  }

  namedItem(property: string): string | null {
    return DASHED.test(property) ? null : getAttributeValue(this.element, attributeFor(property));
  }

  // https://html.spec.whatwg.org/#concept-domstringmap-pairs
  names(): string[] {
    return attributeNames(this.element)
      .filter(
        ({ namespace, local }) =>
          namespace === null && local.startsWith(PREFIX) && !/[A-Z]/.test(local),
      )
      .map(({ local }) =>
        local
          .slice(PREFIX.length)
          .replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase()),
      );
  }

  // https://html.spec.whatwg.org/#dom-domstringmap-setitem
  setNamed(property: string, value: unknown): void {
    const text = toDOMString(value);
    if (DASHED.test(property)) {
      throw domException('SyntaxError', `'${property}' has a dash before a lower-case letter.`);
    }
    validateName(attributeFor(property), 'attribute name');
    setAttributeValue(this.element, attributeFor(property), text);
  }

  deleteNamed(property: string): void {
    setAttributeValue(this.element, attributeFor(property), null);
  }
}

export class DOMStringMap {
  [name: string]: string | undefined;

  constructor() {
    illegalConstructor();
  }
}

defineInterface(DOMStringMap);

export function createDataset(element: Element): DOMStringMap {
  return createPlatformObject(DOMStringMap.prototype, new DataAttributes(element));
}
