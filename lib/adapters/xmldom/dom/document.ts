import { hasDefaultHTMLNamespace, MIME_TYPE, NAMESPACE } from '../conventions';
import { ExceptionCode } from '../errors';
import { isName, isQualifiedName } from '../grammar';
import { Attr } from './attr';
import { CDATASection, Comment, ProcessingInstruction, Text } from './character-data';
import { clone, copyOwnProperties } from './clone';
import type { DOMImplementation } from './dom-implementation';
import { Element } from './element';
import { extractName, plainName } from './namespaces';
import { Node } from './node';
import { NodeType, setDefaults } from './node-types';
import { DocumentFragment, DocumentType, EntityReference } from './other-nodes';
import { ParentNode } from './parent-node';
import { byId } from './queries';
import { ATTRIBUTE_VERSION, CHILD_NODES, FIRST, KEY, LAST, LEGACY, UNREAD_CHILDREN } from './slots';
import { exceptionFor } from './versions';

const { INVALID_CHARACTER_ERR, NOT_SUPPORTED_ERR } = ExceptionCode;

export class Document extends ParentNode {
  declare readonly nodeType: 9;
  declare nodeName: '#document';
  declare implementation: DOMImplementation;
  declare contentType: MIME_TYPE;
  declare type: 'html' | 'xml';
  /** As in xmldom, it is the doctype that the document was made with, even after a removal. */
  declare doctype: DocumentType | null;
  declare documentElement: Element | null;
  /** @internal A count of the changes to children. A real xmldom's nodes raise it by this name. */
  declare _inc: number;
  /** @internal */
  declare [ATTRIBUTE_VERSION]: number;
  /** @internal */
  declare [LEGACY]: boolean;

  /** @internal */
  constructor(key: typeof KEY) {
    super(key);
    this.ownerDocument = this;
    this.contentType = MIME_TYPE.XML_APPLICATION;
    this.type = 'xml';
    this.doctype = this.documentElement = null;
    this._inc = 1;
    this[FIRST] = this[LAST] = this[CHILD_NODES] = this[UNREAD_CHILDREN] = null;
    this[ATTRIBUTE_VERSION] = 0;
    this[LEGACY] = false;
  }

  getElementById(id: string): Element | null {
    return byId(this, id);
  }

  /** The node may be one of any DOM. */
  importNode<T extends Node>(node: T, deep?: boolean): T {
    return clone(node, Boolean(deep), this, copyFromAnyDOM) as T;
  }

  createElement(tagName: string): Element {
    const name = this.type === 'html' ? tagName.toLowerCase() : tagName;
    const namespace = hasDefaultHTMLNamespace(this.contentType) ? NAMESPACE.HTML : null;
    return new Element(KEY, this, plainName(name, namespace));
  }

  createElementNS(namespace: string | null, qualifiedName: string): Element {
    return new Element(KEY, this, extractName(namespace, qualifiedName, this[LEGACY]));
  }

  createAttribute(name: string): Attr {
    if (!this[LEGACY] && !isQualifiedName(name)) {
      throw exceptionFor(this, INVALID_CHARACTER_ERR, `invalid character in name "${name}"`);
    }
    return new Attr(KEY, this, plainName(this.type === 'html' ? name.toLowerCase() : name));
  }

  createAttributeNS(namespace: string | null, qualifiedName: string): Attr {
    return new Attr(KEY, this, extractName(namespace, qualifiedName, this[LEGACY]));
  }

  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment(KEY, this);
  }

  createTextNode(data: string): Text {
    return new Text(KEY, this, `${data}`);
  }

  createComment(data: string): Comment {
    return new Comment(KEY, this, `${data}`);
  }

  createCDATASection(data: string): CDATASection {
    if (data.includes(']]>'))
      throw exceptionFor(this, INVALID_CHARACTER_ERR, 'data contains "]]>"');
    return new CDATASection(KEY, this, `${data}`);
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    return new ProcessingInstruction(KEY, this, data ?? '', target);
  }

  createEntityReference(name: string): EntityReference {
    if (!isName(name)) {
      throw exceptionFor(this, INVALID_CHARACTER_ERR, `not a valid xml name "${name}"`);
    }
    if (this.type === 'html') {
      throw exceptionFor(this, NOT_SUPPORTED_ERR, 'document is an html document');
    }
    return Object.assign(new EntityReference(KEY, this), { nodeName: name });
  }
}

setDefaults(Document, { nodeType: NodeType.DOCUMENT_NODE, nodeName: '#document' });

function copyFromAnyDOM(node: Node, owner: Document | null): Node {
  const document = owner!;
  if ((node as unknown) instanceof Node) return copyOwnProperties(node, document);
  switch (node.nodeType) {
    case NodeType.ELEMENT_NODE:
      return new Element(KEY, document, node);
    case NodeType.ATTRIBUTE_NODE:
      return new Attr(KEY, document, node, (node as Attr).value);
    case NodeType.TEXT_NODE:
      return new Text(KEY, document, (node as Text).data);
    case NodeType.CDATA_SECTION_NODE:
      return new CDATASection(KEY, document, (node as Text).data);
    case NodeType.COMMENT_NODE:
      return new Comment(KEY, document, (node as Comment).data);
    case NodeType.PROCESSING_INSTRUCTION_NODE:
      return document.createProcessingInstruction(node.nodeName, (node as Comment).data);
    case NodeType.DOCUMENT_FRAGMENT_NODE:
      return document.createDocumentFragment();
    case NodeType.DOCUMENT_TYPE_NODE: {
      const { name, publicId, systemId, internalSubset = '' } = node as DocumentType;
      const fields = { name, nodeName: name, publicId, systemId, internalSubset };
      return Object.assign(new DocumentType(KEY, document), fields);
    }
    default:
      throw exceptionFor(document, NOT_SUPPORTED_ERR, `Unexpected node type ${node.nodeType}`);
  }
}
