import { copySlice } from '../../../native/copy-slice';
import { isHTMLMimeType, MIME_TYPE } from '../conventions';
import type { Document } from '../dom/document';
import { DOMImplementation, LegacyDOMImplementation } from '../dom/dom-implementation';
import type { Element } from '../dom/element';
import type { Node } from '../dom/node';
import { LEGACY } from '../dom/slots';
import { ParseError, type Locator } from '../errors';
import type { ElementAttributes } from './start-tag';

export type ErrorLevel = 'warning' | 'error' | 'fatalError';

export type ErrorHandlerFunction = (
  level: ErrorLevel,
  message: string,
  context: DOMHandler,
) => void;

export interface DOMHandlerOptions {
  mimeType?: string;
  defaultNamespace?: string | null;
  onError?: ErrorHandlerFunction;
}

export function describePosition(locator: Locator | undefined): string | undefined {
  return (
    locator &&
    `\n@${locator.systemId ?? ''}#[line:${locator.lineNumber},col:${locator.columnNumber}]`
  );
}

/** A slice of the source, such as the data of the XML declaration, would keep all of it in memory. */
function detached(text: string): string {
  return text && copySlice(text, 0, text.length);
}

function located<T extends Node>(node: T, locator: Locator | undefined): T {
  if (locator) {
    node.lineNumber = locator.lineNumber;
    node.columnNumber = locator.columnNumber;
  }
  return node;
}

function append<T extends Node>(handler: DOMHandler, node: T): T {
  return (handler.currentElement ?? handler.doc).appendChild(located(node, handler.locator));
}

/** Past this many attributes, a table finds a repeated name sooner than a scan does. */
const FEW_ATTRIBUTES = 16;

function addAttributes(
  { doc, locator }: DOMHandler,
  element: Element,
  from: ElementAttributes,
): void {
  const { attributes } = element;
  const indexes = from.length > FEW_ATTRIBUTES ? new Map<string, number>() : null;
  for (let index = 0; index < from.length; index++) {
    const attribute = doc.createAttributeNS(from.getURI(index), detached(from.getQName(index)));
    located(attribute, locator && from.getLocator(index)).value = detached(from.getValue(index));
    if (indexes === null) {
      attributes.setNamedItem(attribute);
      continue;
    }
    const key = doc[LEGACY]
      ? attribute.name
      : `${attribute.localName} ${attribute.namespaceURI ?? ''}`;
    if (!indexes.has(key)) indexes.set(key, attributes.length++);
    attributes[indexes.get(key)!] = attribute;
    attribute.ownerElement = element;
  }
}

/** Builds a document from a reader's events, which are those of SAX 2. `onError` gets it as its context. */
export class DOMHandler {
  mimeType: string;
  defaultNamespace: string | null;
  onError: ErrorHandlerFunction | undefined;
  cdata = false;
  /** After the root's end tag, it is the document. */
  currentElement: Node | null | undefined;
  locator: Locator | undefined;
  declare doc: Document;
  /** @internal */
  declare [LEGACY]: boolean | undefined;

  constructor(options?: DOMHandlerOptions) {
    this.mimeType = options?.mimeType || MIME_TYPE.XML_APPLICATION;
    this.defaultNamespace = options?.defaultNamespace || null;
    this.onError = options?.onError;
  }

  setDocumentLocator(locator: Locator | undefined): void {
    if (locator) locator.lineNumber = 0;
    this.locator = locator;
  }

  startDocument(): void {
    const implementation = this[LEGACY] ? new LegacyDOMImplementation() : new DOMImplementation();
    this.doc = isHTMLMimeType(this.mimeType)
      ? implementation.createHTMLDocument(false)
      : implementation.createDocument(this.defaultNamespace, '');
    if (this[LEGACY] && this.locator)
      Object.assign(this.doc, { documentURI: this.locator.systemId });
  }

  endDocument(): void {
    this.doc.normalize();
  }

  startElement(
    namespace: string | null,
    localName: string,
    qualifiedName: string,
    attributes: ElementAttributes,
  ): void {
    const element = append(
      this,
      this.doc.createElementNS(namespace, detached(qualifiedName || localName)),
    );
    this.currentElement = element;
    if (attributes.length > 0) addAttributes(this, element, attributes);
  }

  endElement(_namespace?: string | null, _localName?: string, _qualifiedName?: string): void {
    this.currentElement = this.currentElement?.parentNode;
  }

  /** Before the root, any text but white space is dropped. */
  characters(text: string, start: number, length: number): void {
    const data = copySlice(text, start, start + length);
    if (data === '' || (!this.currentElement && /\S/.test(data))) return;
    append(this, this.cdata ? this.doc.createCDATASection(data) : this.doc.createTextNode(data));
  }

  startCDATA(): void {
    this.cdata = true;
  }

  endCDATA(): void {
    this.cdata = false;
  }

  comment(text: string, start: number, length: number): void {
    append(this, this.doc.createComment(copySlice(text, start, start + length)));
  }

  processingInstruction(target: string, data: string): void {
    append(this, this.doc.createProcessingInstruction(detached(target), detached(data)));
  }

  startDTD(name: string, publicId?: string, systemId?: string, internalSubset?: string): void {
    const { implementation } = this.doc;
    const rest = [publicId, systemId, internalSubset].map((text) => detached(text ?? ''));
    this.doc.doctype = append(this, implementation.createDocumentType(detached(name), ...rest));
  }

  // A tree needs nothing of these, but a subclass may.
  endDTD(): void {}
  startPrefixMapping(_prefix: string, _namespace: string): void {}
  endPrefixMapping(_prefix: string): void {}

  reportError(level: ErrorLevel, message: string): void {
    if (typeof this.onError !== 'function') {
      const method = this[LEGACY] && level === 'warning' ? 'warn' : 'error';
      console[method](`[xmldom ${level}]\t${message}`, describePosition(this.locator));
      return;
    }
    try {
      this.onError(level, message, this);
    } catch (error) {
      throw new ParseError(`Reporting ${level} "${message}" caused ${error}`, this.locator);
    }
  }

  warning(message: string): void {
    this.reportError('warning', message);
  }

  error(message: string): void {
    this.reportError('error', message);
  }

  fatalError(message: string, cause?: Error): void {
    if (!this[LEGACY]) this.reportError('fatalError', message);
    throw new ParseError(message, this.locator, cause);
  }
}

// As in xmldom, a loop over the prototype finds the methods, to wrap or copy them.
for (const name of Object.getOwnPropertyNames(DOMHandler.prototype)) {
  Object.defineProperty(DOMHandler.prototype, name, { enumerable: name !== 'constructor' });
}
