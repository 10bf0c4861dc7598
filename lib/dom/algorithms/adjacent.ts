import { asciiLowercase } from '../../native/names';
import { domException } from '../../webidl/exceptions';
import type { Element } from '../element';
import type { Node } from '../node';
import { firstChildOf, nextSiblingOf, parentOf } from '../node-checks';
import { preInsert } from './mutation';

export type InsertPosition = 'afterbegin' | 'afterend' | 'beforebegin' | 'beforeend';

/** The parent and the reference child that a position names. The parent may be `null`. */
export function adjacentPlace(element: Element, where: string): [Node | null, Node | null] {
  switch (asciiLowercase(where)) {
    case 'beforebegin':
      return [parentOf(element), element];
    case 'afterbegin':
      return [element, firstChildOf(element)];
    case 'beforeend':
      return [element, null];
    case 'afterend':
      return [parentOf(element), nextSiblingOf(element)];
    default:
      throw domException(
        'SyntaxError',
        `'${where}' is not one of beforebegin, afterbegin, beforeend and afterend.`,
      );
  }
}

// https://dom.spec.whatwg.org/#insert-adjacent
export function insertAdjacent<T extends Node>(element: Element, where: string, node: T): T | null {
  const [parent, child] = adjacentPlace(element, where);
  if (parent === null) return null;
  preInsert(node, parent, child);
  return node;
}
