// What the HTML Standard gives a document beside its tree accessors. Ours have no browsing context,
// which settles most of the answers.

import { getAttributeValue, setAttributeValue } from '../dom/algorithms/attributes';
import { parseURL } from '../dom/algorithms/base-url';
import { Document } from '../dom/document';
import type { Element } from '../dom/element';
import type { HTMLCollection, HTMLCollectionOf } from '../dom/html-collection';
import { Node } from '../dom/node';
import { STORE } from '../dom/slots';
import { wrap } from '../dom/wrappers';
import * as Known from '../native/generated/names';
import { asciiLowercase } from '../native/names';
import { toDOMString, toStringOrEmpty } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { include } from '../webidl/interface';
import { childrenNamed, descendantsNamed, sameCollection } from './collections';
import { bodyIn, documentElementIn, isSVG } from './document-tree-accessors';
import type {
  HTMLAnchorElement,
  HTMLAreaElement,
  HTMLEmbedElement,
  HTMLFormElement,
  HTMLImageElement,
  HTMLScriptElement,
} from './generated/interfaces';
import type { SVGScriptElement, SVGSVGElement } from './generated/svg-interfaces';
import { isOpenForWriting } from './document-writing';
import { designModeOf } from './inherited-states';
import { keywordOf } from './reflection/keywords';

declare module '../dom/document' {
  interface Document extends DocumentMembers {}
}

export type DocumentReadyState = 'complete' | 'interactive' | 'loading';
export type DocumentVisibilityState = 'hidden' | 'visible';

function elementIfNamed(document: Node, id: number, name: number): Element | null {
  const store = document[STORE];
  return store.htmlName(id) === name ? wrap<Element>(store, id) : null;
}

function htmlElementOf(document: Node): Element | null {
  return elementIfNamed(document, documentElementIn(document[STORE]), Known.HTML);
}

function colour(document: Node, attribute: string): string {
  const body = elementIfNamed(document, bodyIn(document[STORE]), Known.BODY);
  return (body && getAttributeValue(body, attribute)) ?? '';
}

function setColour(document: Node, attribute: string, value: unknown): void {
  const text = toStringOrEmpty(value);
  const body = elementIfNamed(document, bodyIn(document[STORE]), Known.BODY);
  if (body !== null) setAttributeValue(body, attribute, text);
}

function embedsOf(document: Node): HTMLCollectionOf<HTMLEmbedElement> {
  return sameCollection(document, 'embeds', () => descendantsNamed([Known.EMBED]));
}

export abstract class DocumentMembers extends Node {
  get images(): HTMLCollectionOf<HTMLImageElement> {
    return sameCollection(this, 'images', () => descendantsNamed([Known.IMG]));
  }

  get embeds(): HTMLCollectionOf<HTMLEmbedElement> {
    return embedsOf(this);
  }

  get plugins(): HTMLCollectionOf<HTMLEmbedElement> {
    return embedsOf(this);
  }

  get links(): HTMLCollectionOf<HTMLAnchorElement | HTMLAreaElement> {
    return sameCollection(this, 'links', () => descendantsNamed([Known.A, Known.AREA], Known.HREF));
  }

  get forms(): HTMLCollectionOf<HTMLFormElement> {
    return sameCollection(this, 'forms', () => descendantsNamed([Known.FORM]));
  }

  get scripts(): HTMLCollectionOf<HTMLScriptElement> {
    return sameCollection(this, 'scripts', () => descendantsNamed([Known.SCRIPT]));
  }

  get anchors(): HTMLCollectionOf<HTMLAnchorElement> {
    return sameCollection(this, 'anchors', () => descendantsNamed([Known.A], Known.NAME));
  }

  /** Always empty. */
  get applets(): HTMLCollection {
    return sameCollection(this, 'applets', childrenNamed);
  }

  get dir(): string {
    const html = htmlElementOf(this);
    const keyword = html && keywordOf(html, 'dir');
    return keyword === 'ltr' || keyword === 'rtl' || keyword === 'auto' ? keyword : '';
  }

  set dir(value: string) {
    const text = toDOMString(value);
    const html = htmlElementOf(this);
    if (html !== null) setAttributeValue(html, 'dir', text);
  }

  get fgColor(): string {
    return colour(this, 'text');
  }

  set fgColor(value: string) {
    setColour(this, 'text', value);
  }

  get linkColor(): string {
    return colour(this, 'link');
  }

  set linkColor(value: string) {
    setColour(this, 'link', value);
  }

  get vlinkColor(): string {
    return colour(this, 'vlink');
  }

  set vlinkColor(value: string) {
    setColour(this, 'vlink', value);
  }

  get alinkColor(): string {
    return colour(this, 'alink');
  }

  set alinkColor(value: string) {
    setColour(this, 'alink', value);
  }

  get bgColor(): string {
    return colour(this, 'bgcolor');
  }

  set bgColor(value: string) {
    setColour(this, 'bgcolor', value);
  }

  get designMode(): string {
    return designModeOf(this).isOn ? 'on' : 'off';
  }

  set designMode(value: string) {
    const keyword = asciiLowercase(toDOMString(value));
    if (keyword === 'on' || keyword === 'off') designModeOf(this).isOn = keyword === 'on';
  }

  get domain(): string {
    const origin = parseURL(this[STORE].state.url)?.origin ?? '';
    return parseURL(origin)?.hostname ?? '';
  }

  set domain(_value: string) {
    throw domException('SecurityError', 'A document with no browsing context keeps its domain.');
  }

  /** When the date is unknown, the standard asks for the local time now. */
  get lastModified(): string {
    const now = new Date();
    const twoDigits = (...parts: number[]): string[] =>
      parts.map((part) => `${part}`.padStart(2, '0'));
    const date = twoDigits(now.getMonth() + 1, now.getDate(), now.getFullYear()).join('/');
    return `${date} ${twoDigits(now.getHours(), now.getMinutes(), now.getSeconds()).join(':')}`;
  }

  get currentScript(): HTMLScriptElement | SVGScriptElement | null {
    return null;
  }

  get rootElement(): SVGSVGElement | null {
    const store = this[STORE];
    const id = documentElementIn(store);
    return isSVG(store, id, 'svg') ? wrap<SVGSVGElement>(store, id) : null;
  }

  get referrer(): string {
    return '';
  }

  get readyState(): DocumentReadyState {
    return isOpenForWriting(this) ? 'loading' : 'complete';
  }

  // The standard has these three do nothing.

  clear(): void {}

  captureEvents(): void {}

  releaseEvents(): void {}
}

include(Document, DocumentMembers);
