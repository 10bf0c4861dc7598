import { adjacentPlace, type InsertPosition } from '../dom/algorithms/adjacent';
import { createHTMLElement } from '../dom/algorithms/create';
import { contextOrBody, parseFragmentFor } from '../dom/algorithms/fragment-parsing';
import { markupOf } from '../dom/algorithms/markup';
import { preInsert, replace, replaceAll } from '../dom/algorithms/mutation';
import { Element } from '../dom/element';
import { Node } from '../dom/node';
import { isDocument, isElement, parentOf } from '../dom/node-checks';
import { withReactions } from '../dom/reactions';
import { ID, STORE } from '../dom/slots';
import { wrap } from '../dom/wrappers';
import { requireArguments, toDOMString, toStringOrEmpty } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { include } from '../webidl/interface';

function noPlaceForMarkup(): DOMException {
  return domException(
    'NoModificationAllowedError',
    'The element has no parent that can take markup.',
  );
}

/** The members of Element that parse and serialize. */
export abstract class ElementMarkup extends Node {
  // https://html.spec.whatwg.org/#dom-element-innerhtml
  get innerHTML(): string {
    return markupOf(this, false);
  }

  set innerHTML(value: string) {
    const html = toStringOrEmpty(value);
    withReactions(() => {
      const fragment = parseFragmentFor(this as Node as Element, html);
      const store = this[STORE];
      replaceAll(fragment, wrap(store, store.templateContents(this[ID]) || this[ID]));
    });
  }

  // https://html.spec.whatwg.org/#dom-element-outerhtml
  get outerHTML(): string {
    return markupOf(this, true);
  }

  set outerHTML(value: string) {
    const html = toStringOrEmpty(value);
    const parent = parentOf(this);
    if (parent === null) return;
    if (isDocument(parent)) throw noPlaceForMarkup();
    const context = isElement(parent) ? parent : createHTMLElement(this, 'body');
    withReactions(() => replace(this, parseFragmentFor(context, html), parent));
  }

  // https://html.spec.whatwg.org/#dom-element-insertadjacenthtml
  insertAdjacentHTML(position: InsertPosition, string: string): void {
    requireArguments(arguments.length, 2, 'insertAdjacentHTML');
    const [where, html] = [toDOMString(position), toDOMString(string)];
    const [parent, child] = adjacentPlace(this as Node as Element, where);
    if (parent === null || isDocument(parent)) throw noPlaceForMarkup();
    const context = contextOrBody(parent, this);
    withReactions(() => preInsert(parseFragmentFor(context, html), parent, child));
  }
}

declare module '../dom/element' {
  interface Element extends ElementMarkup {}
}

include(Element, ElementMarkup);
