import * as Kind from '../native/generated/kinds';
import {
  requireArguments,
  toDOMString,
  toNullableString,
  toStringOrEmpty,
} from '../webidl/conversions';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { createBlankHTMLDocument, createXMLDocument } from './algorithms/construct';
import { createDoctype, createElement, createHTMLElement, createText } from './algorithms/create';
import { insert } from './algorithms/mutation';
import {
  HTML_NAMESPACE,
  SVG_NAMESPACE,
  validateAndExtract,
  validateName,
} from './algorithms/validation';
import type { Document } from './document';
import { DocumentState } from './document-state';
import type { DocumentType } from './document-type';
import { firstChildOf, isNode, kindOf, nextSiblingOf, notOfType } from './node-checks';
import { STORE } from './slots';
import type { XMLDocument } from './xml-document';

const DOCUMENT: unique symbol = Symbol('document');

function contentTypeFor(namespace: string | null): string {
  if (namespace === HTML_NAMESPACE) return 'application/xhtml+xml';
  return namespace === SVG_NAMESPACE ? 'image/svg+xml' : 'application/xml';
}

export class DOMImplementation {
  /** @internal */
  declare [DOCUMENT]: Document;

  constructor() {
    illegalConstructor();
  }

  // https://dom.spec.whatwg.org/#dom-domimplementation-createdocumenttype
  createDocumentType(name: string, publicId: string, systemId: string): DocumentType {
    requireArguments(arguments.length, 3, 'createDocumentType');
    const texts = [toDOMString(name), toDOMString(publicId), toDOMString(systemId)] as const;
    validateName(texts[0], 'doctype name');
    return createDoctype(this[DOCUMENT], ...texts);
  }

  // https://dom.spec.whatwg.org/#dom-domimplementation-createdocument
  createDocument(
    namespace: string | null,
    qualifiedName: string | null,
    doctype: DocumentType | null = null,
  ): XMLDocument {
    requireArguments(arguments.length, 2, 'createDocument');
    const [uri, qualified] = [toNullableString(namespace), toStringOrEmpty(qualifiedName)];
    if (doctype !== null && !(isNode(doctype) && kindOf(doctype) === Kind.DOCTYPE)) {
      throw notOfType('DocumentType', 'createDocument');
    }
    const name = qualified === '' ? null : validateAndExtract(uri, qualified, 'element name');
    const settings = { ...this[DOCUMENT][STORE].state.settings, scripting: false };
    const document = createXMLDocument(
      new DocumentState(contentTypeFor(uri), 'about:blank', settings),
    );
    if (doctype !== null) insert(doctype, document, null);
    if (name !== null) insert(createElement(document, name), document, null);
    return document;
  }

  // https://dom.spec.whatwg.org/#dom-domimplementation-createhtmldocument
  createHTMLDocument(title: string | undefined = undefined): Document {
    const text = title === undefined ? null : toDOMString(title);
    const document = createBlankHTMLDocument(this[DOCUMENT][STORE].state.settings);
    if (text !== null) {
      const head = firstChildOf(nextSiblingOf(firstChildOf(document)!)!)!;
      const element = createHTMLElement(document, 'title');
      insert(createText(document, text), element, null);
      insert(element, head, null);
    }
    return document;
  }

  /** The standard defines it as always true. */
  hasFeature(..._ignored: unknown[]): true {
    return true;
  }
}

defineInterface(DOMImplementation);

export function createImplementation(document: Document): DOMImplementation {
  const implementation = Object.create(DOMImplementation.prototype) as DOMImplementation;
  implementation[DOCUMENT] = document;
  return implementation;
}
