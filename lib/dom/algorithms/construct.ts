// What the public constructors of nodes share. Each makes its node as a factory method would, and
// returns that in place of `this`.

import { parseToBuffer } from '../../native/html';
import type { Interface } from '../../webidl/interface';
import type { Document } from '../document';
import { DEFAULT_SETTINGS, DocumentState, type Settings } from '../document-state';
import type { Node } from '../node';
import { STORE } from '../slots';
import { createDocument } from '../wrappers';

/** A standards-mode document with an empty head and body. */
export function createBlankHTMLDocument(settings: Settings): Document {
  const state = new DocumentState('text/html', 'about:blank', { ...settings, scripting: false });
  return createDocument(state, parseToBuffer('<!doctype html>', DEFAULT_SETTINGS));
}

let xmlDocumentInterface: Interface;

/** XMLDocument extends the classes that use this file, which therefore cannot import it. */
export function registerXMLDocument(target: Interface): void {
  xmlDocumentInterface = target;
}

/** As `createDocument`, for an XMLDocument. */
export function createXMLDocument(state: DocumentState, buffer?: ArrayBuffer): Document {
  state.isXMLDocument = true;
  return asInstanceOf(xmlDocumentInterface, createDocument(state, buffer));
}

/** The state of the default document. Transferring a document gives its state a new one. */
let fallback: DocumentState | undefined;

/** Stands in for the document of the global object, which Node does not have. */
function defaultDocument(): Document {
  return (fallback ??= createBlankHTMLDocument(DEFAULT_SETTINGS)[STORE].state).document;
}

let bound: Document | null = null;

/** The document of the constructor that is running. Ask once, before converting any argument. */
export function takeConstructorDocument(): Document {
  const document = bound ?? defaultDocument();
  bound = null;
  return document;
}

/** A stand-in for a constructor, with the same prototype, whose nodes belong to a document. */
export function bindConstructor<T extends new (...values: never[]) => Node>(
  constructor: T,
  document: Document,
): T {
  return new Proxy(constructor, {
    construct(target, values, newTarget) {
      bound = document;
      try {
        return Reflect.construct(target, values, newTarget);
      } finally {
        bound = null;
      }
    },
  });
}

/** Makes a new node an instance of the class that `new` was given, which may be a subclass. */
export function asInstanceOf<T extends Node>({ prototype }: Interface, node: T): T {
  return Object.getPrototypeOf(node) === prototype ? node : Object.setPrototypeOf(node, prototype);
}
