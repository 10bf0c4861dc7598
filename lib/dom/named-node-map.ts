import {
  requireArguments,
  soleString,
  toDOMString,
  toNullableString,
  toUnsignedLong,
} from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../webidl/interface';
import { createPlatformObject, SOURCE } from '../webidl/platform-object';
import {
  attrAt,
  attributeNames,
  nameAsMatched,
  positionByName,
  positionByNamespace,
  setAttrNode,
  takeAt,
} from './algorithms/attributes';
import type { Attr } from './attr';
import type { Element } from './element';
import { toAttr } from './node-checks';
import { ID, STORE } from './slots';

class Attributes {
  readonly element: Element;

  constructor(element: Element) {
    this.element = element;
  }

  get length(): number {
    return this.element[STORE].attributeCount(this.element[ID]);
  }

  item(index: number): Attr | null {
    return index < this.length ? attrAt(this.element, index) : null;
  }

  namedItem(name: string): Attr | null {
    const { element } = this;
    return nameAsMatched(element, name) === name
      ? attrAt(element, positionByName(element, name))
      : null;
  }

  names(): string[] {
    const names = attributeNames(this.element).map(({ qualified }) => qualified);
    return names.filter((name) => nameAsMatched(this.element, name) === name);
  }
}

export interface NamedNodeMap {
  [index: number]: Attr;
  [Symbol.iterator](): ArrayIterator<Attr>;
}

export class NamedNodeMap {
  /** @internal */
  declare [SOURCE]: Attributes;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length;
  }

  item(index: number): Attr | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index));
  }

  getNamedItem(qualifiedName: string): Attr | null {
    const { element } = this[SOURCE];
    return attrAt(
      element,
      positionByName(element, soleString(arguments.length, qualifiedName, 'getNamedItem')),
    );
  }

  getNamedItemNS(namespace: string | null, localName: string): Attr | null {
    requireArguments(arguments.length, 2, 'getNamedItemNS');
    const { element } = this[SOURCE];
    return attrAt(
      element,
      positionByNamespace(element, toNullableString(namespace), toDOMString(localName)),
    );
  }

  setNamedItem(attr: Attr): Attr | null {
    return setAttrNode(this[SOURCE].element, toAttr(attr, 'setNamedItem'));
  }

  setNamedItemNS(attr: Attr): Attr | null {
    return setAttrNode(this[SOURCE].element, toAttr(attr, 'setNamedItemNS'));
  }

  removeNamedItem(qualifiedName: string): Attr {
    const { element } = this[SOURCE];
    return takeAt(
      element,
      positionByName(element, soleString(arguments.length, qualifiedName, 'removeNamedItem')),
    );
  }

  removeNamedItemNS(namespace: string | null, localName: string): Attr {
    requireArguments(arguments.length, 2, 'removeNamedItemNS');
    const { element } = this[SOURCE];
    return takeAt(
      element,
      positionByNamespace(element, toNullableString(namespace), toDOMString(localName)),
    );
  }
}

defineInterface(NamedNodeMap);
defineArrayIteration(NamedNodeMap, false);

export function createNamedNodeMap(element: Element): NamedNodeMap {
  return createPlatformObject(NamedNodeMap.prototype, new Attributes(element));
}
