// parse5 makes a node before it says where the node goes. So each starts out in a document that is
// kept for the purpose, and moves when it is inserted.

import type { Token } from 'parse5';
import { moveToDocumentOf } from '../../dom/algorithms/adopt';
import { appendData } from '../../dom/algorithms/character-data';
import { createBlankHTMLDocument } from '../../dom/algorithms/construct';
import { createDoctype, createElement, createText } from '../../dom/algorithms/create';
import { preInsert, replace } from '../../dom/algorithms/mutation';
import { plainName } from '../../dom/algorithms/validation';
import type { Document } from '../../dom/document';
import { DEFAULT_SETTINGS, type DocumentState } from '../../dom/document-state';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { isElement, kindOf } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import type { HTMLScriptElement } from '../../index';
import * as Kind from '../../native/generated/kinds';
import { SCRIPT } from '../../native/generated/names';
import { addAttributes } from './attributes';
import { attach } from './children';

let scratchState: DocumentState | undefined;

export function scratchDocument(): Document {
  return (scratchState ??= createBlankHTMLDocument(DEFAULT_SETTINGS)[STORE].state).document;
}

export function buildElement(name: string, namespace: string, attrs: Token.Attribute[]): Element {
  const element = createElement(scratchDocument(), { ...plainName(name), namespace });
  // Only a script that a program makes is asynchronous by default.
  if (element[STORE].htmlName(element[ID]) === SCRIPT) (element as HTMLScriptElement).async = false;
  addAttributes(element, attrs);
  return element;
}

function isNewElement(node: Node): boolean {
  const [store, id] = [node[STORE], node[ID]];
  const isAlone = store.parent(id) === 0 && store.firstChild(id) === 0;
  return isAlone && store.state === scratchState && isElement(node);
}

export function insertNode(parent: Node, node: Node, before: Node | null): void {
  // For misnested tags, as in `<b><p>x</b>`, parse5 moves whole subtrees into a new element. Moving
  // that element to their store first saves copying them out and back.
  if (isNewElement(parent)) moveToDocumentOf(parent, node);
  attach(node, parent, before);
}

export function insertText(parent: Node, text: string, before: Node | null): void {
  const previous = before === null ? parent.lastChild : before.previousSibling;
  if (previous !== null && kindOf(previous) === Kind.TEXT) appendData(previous, text);
  else attach(createText(parent, text), parent, before);
}

export function setDoctype(
  document: Document,
  name: string,
  publicId: string,
  systemId: string,
): void {
  const doctype = createDoctype(document, name, publicId, systemId);
  if (document.doctype === null) preInsert(doctype, document, document.documentElement);
  else replace(document.doctype, doctype, document);
}
