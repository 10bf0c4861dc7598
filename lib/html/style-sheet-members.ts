// The members through which a program reaches style sheets. The sheets' code loads at the first use.

import { loadSheets } from '../css/load-sheets';
import type { CSSStyleSheet, StyleSheetList } from '../css/sheets';
import { Document } from '../dom/document';
import { Element } from '../dom/element';
import { Node } from '../dom/node';
import { sameObject } from '../dom/rare-data';
import { ShadowRoot } from '../dom/shadow-root';
import { include } from '../webidl/interface';
import { HTMLLinkElement, HTMLStyleElement } from './generated/interfaces';

// https://drafts.csswg.org/cssom/#extensions-to-the-document-or-shadow-root-interface
export abstract class StyleSheetRoot extends Node {
  get styleSheets(): StyleSheetList {
    return sameObject(this, 'styleSheets', () => loadSheets().createStyleSheetList(this));
  }

  get adoptedStyleSheets(): CSSStyleSheet[] {
    return loadSheets().adoptedSheetsOf(this);
  }

  set adoptedStyleSheets(value: CSSStyleSheet[]) {
    loadSheets().setAdoptedSheets(this, value);
  }
}

/** A mixin of the `style` elements of HTML and SVG. */
export abstract class StyleElementMembers extends Element {
  get sheet(): CSSStyleSheet | null {
    return loadSheets().styleElementSheet(this);
  }

  // https://html.spec.whatwg.org/#dom-style-disabled
  get disabled(): boolean {
    return loadSheets().styleElementSheet(this)?.disabled ?? false;
  }

  set disabled(value: boolean) {
    const sheet = loadSheets().styleElementSheet(this);
    if (sheet !== null) sheet.disabled = value;
  }
}

export abstract class LinkStyle extends Element {
  /** Nothing is fetched. */
  get sheet(): CSSStyleSheet | null {
    return null;
  }
}

declare module '../dom/document' {
  interface Document extends Pick<StyleSheetRoot, 'styleSheets' | 'adoptedStyleSheets'> {}
}
declare module '../dom/shadow-root' {
  interface ShadowRoot extends Pick<StyleSheetRoot, 'styleSheets' | 'adoptedStyleSheets'> {}
}
declare module './generated/interfaces' {
  interface HTMLStyleElement extends Pick<StyleElementMembers, 'sheet' | 'disabled'> {}
  interface HTMLLinkElement extends Pick<LinkStyle, 'sheet'> {}
}

include(Document, StyleSheetRoot);
include(ShadowRoot, StyleSheetRoot);
include(HTMLStyleElement, StyleElementMembers);
include(HTMLLinkElement, LinkStyle);
