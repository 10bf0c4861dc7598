import { createElement, createHTMLElement } from '../dom/algorithms/create';
import { insert, preInsert, replace, stringReplaceAll } from '../dom/algorithms/mutation';
import { stripAndCollapseWhitespace } from '../dom/algorithms/tokens';
import { plainName, SVG_NAMESPACE } from '../dom/algorithms/validation';
import { Document } from '../dom/document';
import { byAttribute } from '../dom/lists/filters';
import { firstMatch } from '../dom/lists/first-match';
import { LiveList, type Filter } from '../dom/lists/live-list';
import { Node } from '../dom/node';
import { firstChildOf, notOfType, toNullableNode } from '../dom/node-checks';
import { createLiveNodeList, type NodeListOf } from '../dom/node-list';
import type { NodeStore } from '../dom/node-store';
import { ID, STORE } from '../dom/slots';
import { wrap, wrapOrNull } from '../dom/wrappers';
import { NS_SVG } from '../native/head';
import { FIRST_NODE } from '../native/store';
import * as Known from '../native/generated/names';
import { elementFrom, findChild } from '../native/walks';
import { soleString, toDOMString } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { include } from '../webidl/interface';
import { childTextContent } from '../dom/algorithms/child-text';
import type { HTMLHeadElement } from './generated/interfaces';
import type { HTMLElement } from './html-element';

export function documentElementIn(store: NodeStore): number {
  return elementFrom(store, store.firstChild(FIRST_NODE));
}

function childOfHtml(store: NodeStore, ...names: number[]): number {
  const html = documentElementIn(store);
  if (html === 0 || store.htmlName(html) !== Known.HTML) return 0;
  return findChild(store, html, (id) => names.includes(store.htmlName(id)));
}

// https://html.spec.whatwg.org/#the-body-element-2
/** The body or frameset element. */
export function bodyIn(store: NodeStore): number {
  return childOfHtml(store, Known.BODY, Known.FRAMESET);
}

export function isSVG(store: NodeStore, id: number, localName: string): boolean {
  return id !== 0 && store.ns(id) === NS_SVG && store.nameOf(id).local === localName;
}

const TITLES: Filter = {
  isDeep: true,
  readsAttributes: false,
  accepts: (store, id) => store.htmlName(id) === Known.TITLE,
};

function titleIn(store: NodeStore): number {
  const root = documentElementIn(store);
  if (isSVG(store, root, 'svg')) return findChild(store, root, (id) => isSVG(store, id, 'title'));
  return firstMatch(store.state.document, 'title', TITLES)?.[ID] ?? 0;
}

/** The element that setting the title writes to, made if need be. */
function writableTitle(document: Node): Node | null {
  const store = document[STORE];
  const root = documentElementIn(store);
  const isSVGDocument = isSVG(store, root, 'svg');
  if (!isSVGDocument && (root === 0 || !store.isHTML(root))) return null;
  const existing = wrapOrNull(store, titleIn(store));
  const parent = wrapOrNull(store, isSVGDocument ? root : childOfHtml(store, Known.HEAD));
  if (existing !== null || parent === null) return existing;
  const title = isSVGDocument
    ? createElement(parent, { ...plainName('title'), namespace: SVG_NAMESPACE })
    : createHTMLElement(parent, 'title');
  insert(title, parent, isSVGDocument ? firstChildOf(parent) : null);
  return title;
}

/** The members that the HTML Standard gives Document for finding its parts. */
export abstract class DocumentTreeAccessors extends Node {
  // https://html.spec.whatwg.org/#document.title
  get title(): string {
    const store = this[STORE];
    const title = titleIn(store);
    return title === 0 ? '' : stripAndCollapseWhitespace(childTextContent(store, title));
  }

  set title(value: string) {
    const text = toDOMString(value);
    const title = writableTitle(this);
    if (title !== null) stringReplaceAll(text, title);
  }

  /** As in lib.dom.d.ts, the types of `head` and `body` leave out `null`. */
  get head(): HTMLHeadElement {
    return wrapOrNull<HTMLElement>(this[STORE], childOfHtml(this[STORE], Known.HEAD))!;
  }

  get body(): HTMLElement {
    return wrapOrNull<HTMLElement>(this[STORE], bodyIn(this[STORE]))!;
  }

  set body(value: HTMLElement) {
    const body = toNullableNode(value, 'body');
    if (body !== null && !body[STORE].isHTML(body[ID])) throw notOfType('HTMLElement', 'body');
    const name = body?.[STORE].htmlName(body[ID]);
    if (body === null || (name !== Known.BODY && name !== Known.FRAMESET)) {
      throw domException('HierarchyRequestError', 'The body must be a body or a frameset element.');
    }
    const store = this[STORE];
    const root = documentElementIn(store);
    if (root === 0)
      throw domException('HierarchyRequestError', 'The document has no element to hold a body.');
    const current = wrapOrNull(store, bodyIn(store));
    if (current === null) preInsert(body, wrap(store, root), null);
    else if (current !== body) replace(current, body, wrap(store, root));
  }

  // https://html.spec.whatwg.org/#dom-document-getelementsbyname
  getElementsByName(elementName: string): NodeListOf<HTMLElement> {
    const name = soleString(arguments.length, elementName, 'getElementsByName');
    return createLiveNodeList(new LiveList<HTMLElement>(this, byAttribute(Known.NAME, name)));
  }
}

declare module '../dom/document' {
  interface Document extends DocumentTreeAccessors {}
}

include(Document, DocumentTreeAccessors);
