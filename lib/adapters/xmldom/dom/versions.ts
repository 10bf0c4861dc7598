// xmldom 0.8 and 0.9 give different answers to some of the same calls. A document follows one of
// them, which is chosen when it is made: see parse/dom-parser.ts and for-version.ts.
// "Legacy" means 0.8.

import { domException, type DOMException, type ExceptionCode } from '../errors';
import type { Node } from './node';
import { LEGACY } from './slots';

export function isLegacy(node: Node | null | undefined): boolean {
  return node?.ownerDocument?.[LEGACY] === true;
}

/** An exception in the form that the node's document gives it. */
export function exceptionFor(
  node: Node | null | undefined,
  code: ExceptionCode,
  message = '',
): DOMException {
  return domException(code, message, isLegacy(node));
}
