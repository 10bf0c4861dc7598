import { ExceptionCode } from '../errors';
import type { Attr } from './attr';
import type { Element } from './element';
import { removeItem } from './node-list';
import { setDefaults } from './node-types';
import { ATTRIBUTE_VERSION } from './slots';
import { exceptionFor, isLegacy } from './versions';

export interface NamedNodeMap {
  [Symbol.iterator](): IterableIterator<Attr>;
}

export class NamedNodeMap {
  [index: number]: Attr;
  declare length: number;
  /** @internal It has xmldom's name. */
  declare _ownerElement: Element | undefined;

  item(index: number): Attr | null {
    return index >= 0 && index < this.length ? this[index] : null;
  }

  getNamedItem(qualifiedName: string): Attr | null {
    const element = this._ownerElement;
    const name = element?._isInHTMLDocumentAndNamespace()
      ? qualifiedName.toLowerCase()
      : qualifiedName;
    return findByName(this, name) ?? absentAttribute(element);
  }

  getNamedItemNS(namespace: string | null, localName: string): Attr | null {
    for (let index = 0; index < this.length; index++) {
      const attribute = this[index];
      if (
        attribute.localName === localName &&
        (attribute.namespaceURI || null) === (namespace || null)
      ) {
        return attribute;
      }
    }
    return null;
  }

  setNamedItem(attribute: Attr): Attr | null {
    if (!isLegacy(this._ownerElement)) return this.setNamedItemNS(attribute);
    return put(this, attribute, this.getNamedItem(attribute.nodeName));
  }

  setNamedItemNS(attribute: Attr): Attr | null {
    return put(this, attribute, this.getNamedItemNS(attribute.namespaceURI, attribute.localName!));
  }

  removeNamedItem(qualifiedName: string): Attr {
    return take(this, this.getNamedItem(qualifiedName), qualifiedName);
  }

  removeNamedItemNS(namespace: string | null, localName: string): Attr {
    const description = namespace ? `${namespace} : ${localName}` : localName;
    return take(this, this.getNamedItemNS(namespace, localName), description);
  }
}

setDefaults(NamedNodeMap, { length: 0, [Symbol.iterator]: Array.prototype.values });

/** What a search by name gives for no attribute. Code for xmldom 0.8 compares it with `undefined`. */
export function absentAttribute(element: Element | undefined): null {
  return isLegacy(element) ? (undefined as never) : null;
}

function findByName(map: NamedNodeMap, name: string): Attr | null {
  for (let index = 0; index < map.length; index++) {
    if (map[index].nodeName === name) return map[index];
  }
  return null;
}

export function noteAttributeChange(element: Element | undefined): void {
  if (element?.ownerDocument) element.ownerDocument[ATTRIBUTE_VERSION]++;
}

function put(map: NamedNodeMap, attribute: Attr, old: Attr | null): Attr | null {
  const element = map._ownerElement;
  if (attribute.ownerElement && attribute.ownerElement !== element) {
    throw exceptionFor(element, ExceptionCode.INUSE_ATTRIBUTE_ERR);
  }
  if (old) old.ownerElement = null;
  map[old ? Array.prototype.indexOf.call(map, old) : map.length++] = attribute;
  attribute.ownerElement = element ?? null;
  noteAttributeChange(element);
  return old;
}

export function take(map: NamedNodeMap, attribute: Attr | null, description: string): Attr {
  if (!attribute) throw exceptionFor(map._ownerElement, ExceptionCode.NOT_FOUND_ERR, description);
  removeItem(map, attribute);
  attribute.ownerElement = null;
  noteAttributeChange(map._ownerElement);
  return attribute;
}
