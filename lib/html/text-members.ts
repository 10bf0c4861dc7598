import { stringReplaceAll } from '../dom/algorithms/mutation';
import { ID, STORE } from '../dom/slots';
import { toDOMString } from '../webidl/conversions';
import { include } from '../webidl/interface';
import { childTextContent } from '../dom/algorithms/child-text';
import { HTMLAnchorElement, HTMLScriptElement, HTMLTitleElement } from './generated/interfaces';
import { HTMLElement } from './html-element';

export abstract class AnchorText extends HTMLElement {
  get text(): string {
    return this[STORE].descendantText(this[ID]);
  }

  set text(value: string) {
    stringReplaceAll(toDOMString(value), this);
  }
}

export abstract class ChildText extends HTMLElement {
  get text(): string {
    return childTextContent(this[STORE], this[ID]);
  }

  set text(value: string) {
    stringReplaceAll(toDOMString(value), this);
  }
}

include(HTMLAnchorElement, AnchorText);
include(HTMLScriptElement, ChildText);
include(HTMLTitleElement, ChildText);
