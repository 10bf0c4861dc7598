// The interfaces whose objects belong to the window that they came from.

import { bindConstructor } from '../../dom/algorithms/construct';
import type { Document } from '../../dom/document';
import type { Node } from '../../dom/node';
import { STORE } from '../../dom/slots';
import { DOMParser } from '../../parse/dom-parser';
import type { ParseOptions } from '../../parse/options';
import { toDictionary } from '../../webidl/conversions';

export const BOUND: RegExp =
  /^(Audio|Comment|DocumentFragment|DOMParser|Image|Option|ProcessingInstruction|Range|Text)$/;

/** A DOMParser whose documents have the URL of a window's, unless an option gives another. */
function bindParser(document: Document): typeof DOMParser {
  return new Proxy(DOMParser, {
    construct(target, [options]: [ParseOptions?], newTarget) {
      const { url = document[STORE].state.url, ...others } = toDictionary(options, 'The options');
      return Reflect.construct(target, [{ ...others, url }], newTarget);
    },
  });
}

export function bindInterface(value: unknown, document: Document): unknown {
  return value === DOMParser
    ? bindParser(document)
    : bindConstructor(value as typeof Node, document);
}
