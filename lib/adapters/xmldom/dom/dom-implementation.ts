import { MIME_TYPE, NAMESPACE } from '../conventions';
import { Document } from './document';
import { checkQualifiedName } from './namespaces';
import type { Node } from './node';
import { DocumentType } from './other-nodes';
import { KEY, LEGACY } from './slots';

function emptyDocument(implementation: DOMImplementation, contentType: MIME_TYPE): Document {
  const document = new Document(KEY);
  document.implementation = implementation;
  document[LEGACY] = implementation[LEGACY] === true;
  // xmldom 0.8 has one kind of document, whose new elements have no namespace.
  if (!document[LEGACY]) {
    document.contentType = contentType;
    document.type = contentType === MIME_TYPE.HTML ? 'html' : 'xml';
  }
  return document;
}

function contentTypeFor(namespace: string | null): MIME_TYPE {
  if (namespace === NAMESPACE.HTML) return MIME_TYPE.XML_XHTML_APPLICATION;
  return namespace === NAMESPACE.SVG ? MIME_TYPE.XML_SVG_IMAGE : MIME_TYPE.XML_APPLICATION;
}

export class DOMImplementation {
  /** @internal */
  declare [LEGACY]: boolean | undefined;

  hasFeature(_feature: string, _version?: string): true {
    return true;
  }

  createDocument(
    namespace: string | null,
    qualifiedName: string | null,
    doctype?: DocumentType | null,
  ): Document {
    const document = emptyDocument(this, contentTypeFor(namespace));
    if (doctype) document.doctype = document.appendChild(doctype);
    if (qualifiedName) document.appendChild(document.createElementNS(namespace, qualifiedName));
    return document;
  }

  /** The identifiers are serialized as they are, so they need their quotes. */
  createDocumentType(
    qualifiedName: string,
    publicId?: string,
    systemId?: string,
    internalSubset?: string,
  ): DocumentType {
    if (!this[LEGACY]) checkQualifiedName(qualifiedName);
    const doctype = new DocumentType(KEY, null);
    doctype.name = doctype.nodeName = qualifiedName;
    doctype.publicId = publicId || '';
    doctype.systemId = systemId || '';
    doctype.internalSubset = internalSubset || '';
    return doctype;
  }

  /** With `false`, the document has no children. */
  createHTMLDocument(title?: string | false): Document {
    const document = emptyDocument(this, MIME_TYPE.HTML);
    if (title === false) return document;
    const add = (parent: Node, name: string): Node =>
      parent.appendChild(document.createElement(name));
    document.doctype = document.appendChild(this.createDocumentType('html'));
    const html = add(document, 'html');
    const head = add(html, 'head');
    if (typeof title === 'string') add(head, 'title').appendChild(document.createTextNode(title));
    add(html, 'body');
    return document;
  }
}

/** Its documents follow xmldom 0.8. */
export class LegacyDOMImplementation extends DOMImplementation {
  constructor() {
    super();
    this[LEGACY] = true;
  }
}
