import * as Kind from '../native/generated/kinds';
import { asciiLowercase } from '../native/names';
import { elementFrom, findChild } from '../native/walks';
import { requireArguments, soleString, toDOMString, toNullableString } from '../webidl/conversions';
import { domException } from '../webidl/exceptions';
import { checkThisInMixins, defineInterface, include } from '../webidl/interface';
import { changeOwner } from './algorithms/adopt';
import { createAttr, positionOfAttr, removeAt } from './algorithms/attributes';
import { clone } from './algorithms/clone';
import { asInstanceOf } from './algorithms/construct';
import {
  createCharacterData,
  createElement,
  createFragment,
  createHTMLElement,
  createInstruction,
  createText,
} from './algorithms/create';
import { remove } from './algorithms/mutation';
import { isShadowRoot } from './algorithms/shadow';
import {
  HTML_NAMESPACE,
  plainName,
  validateAndExtract,
  validateName,
  type QualifiedName,
} from './algorithms/validation';
import type { Attr } from './attr';
import type { CDATASection } from './cdata-section';
import type { Comment } from './comment';
import type { DocumentFragment } from './document-fragment';
import { DEFAULT_SETTINGS, DocumentState } from './document-state';
import type { DocumentType } from './document-type';
import { createImplementation, type DOMImplementation } from './dom-implementation';
import type { Element } from './element';
import { ElementCollections, NonElementParentNode } from './element-lookups';
import type {
  Forward,
  HTMLElementDeprecatedTagNameMap,
  HTMLElementTagNameMap,
  MathMLElementTagNameMap,
  SVGElementTagNameMap,
} from './forward-types';
import { Node } from './node';
import { isAttr, isDocument, isNode, toNode } from './node-checks';
import { PARENT_NODE_UNSCOPABLES, ParentNode } from './parent-node';
import type { ProcessingInstruction } from './processing-instruction';
import { sameObject } from './rare-data';
import { withReactions } from './reactions';
import { ATTR, ID, STORE } from './slots';
import type { Text } from './text';
import { createDocument, registerKind, wrapOrNull, wrapperFactory } from './wrappers';

export interface ElementCreationOptions {
  is?: string;
}

/** A string in place of the options is allowed, and means nothing. */
function isValueOf(options: string | ElementCreationOptions | undefined): string | null {
  const is = typeof options === 'object' || typeof options === 'function' ? options?.is : undefined;
  return is === undefined ? null : toDOMString(is);
}

function createAndConstruct(document: Document, name: QualifiedName, is: string | null): Element {
  const { definitions } = document[STORE].state;
  return definitions?.createElement(name, is) ?? createElement(document, name, is);
}

export interface ImportNodeOptions {
  selfOnly?: boolean;
}

export interface Document extends ParentNode, ElementCollections, NonElementParentNode {
  get ownerDocument(): null;
  get textContent(): null;
}

export class Document extends Node {
  /** Parses a document, without anything that runs a script or that the sanitizer disallows. */
  declare static parseHTML: (html: string, options?: Forward['SetHTMLOptions']) => Document;
  declare static parseHTMLUnsafe: (
    html: string,
    options?: Forward['ParseHTMLUnsafeOptions'],
  ) => Document;

  // oxlint-disable constructor-super
  // @ts-expect-error -- it returns a node, and so needs no `super` call
  constructor() {
    const state = new DocumentState('application/xml', 'about:blank', DEFAULT_SETTINGS);
    return asInstanceOf(new.target, createDocument(state));
  }

  get implementation(): DOMImplementation {
    return sameObject(this, 'implementation', () => createImplementation(this));
  }

  get URL(): string {
    return this[STORE].state.url;
  }

  get documentURI(): string {
    return this[STORE].state.url;
  }

  get compatMode(): string {
    return this[STORE].state.quirks ? 'BackCompat' : 'CSS1Compat';
  }

  get characterSet(): string {
    return this[STORE].state.encoding;
  }

  get charset(): string {
    return this[STORE].state.encoding;
  }

  get inputEncoding(): string {
    return this[STORE].state.encoding;
  }

  get contentType(): string {
    return this[STORE].state.contentType;
  }

  get doctype(): DocumentType | null {
    const store = this[STORE];
    return wrapOrNull(
      store,
      findChild(store, this[ID], (id) => store.kind(id) === Kind.DOCTYPE),
    );
  }

  /** As in lib.dom.d.ts, the type leaves out the `null` of a document with no element. */
  get documentElement(): Forward['HTMLElement'] {
    const store = this[STORE];
    return wrapOrNull<Forward['HTMLElement']>(
      store,
      elementFrom(store, store.firstChild(this[ID])),
    )!;
  }

  createElement<K extends keyof HTMLElementTagNameMap>(
    tagName: K,
    options?: ElementCreationOptions,
  ): HTMLElementTagNameMap[K];
  createElement<K extends keyof HTMLElementDeprecatedTagNameMap>(
    tagName: K,
    options?: ElementCreationOptions,
  ): HTMLElementDeprecatedTagNameMap[K];
  createElement(tagName: string, options?: ElementCreationOptions): Forward['HTMLElement'];
  // https://dom.spec.whatwg.org/#dom-document-createelement
  createElement(
    localName: string,
    options: ElementCreationOptions | undefined = undefined,
  ): Forward['HTMLElement'] {
    const name = soleString(arguments.length, localName, 'createElement');
    const is = isValueOf(options);
    validateName(name, 'element name');
    const { isHTML, contentType, definitions } = this[STORE].state;
    const local = isHTML ? asciiLowercase(name) : name;
    const namespace = isHTML || contentType === 'application/xhtml+xml' ? HTML_NAMESPACE : null;
    if (namespace !== null && is === null && (definitions === null || !local.includes('-')))
      return createHTMLElement(this, local);
    return createAndConstruct(
      this,
      { ...plainName(local), namespace },
      is,
    ) as Forward['HTMLElement'];
  }

  createElementNS(
    namespace: 'http://www.w3.org/1999/xhtml',
    qualifiedName: string,
  ): Forward['HTMLElement'];
  createElementNS<K extends keyof SVGElementTagNameMap>(
    namespace: 'http://www.w3.org/2000/svg',
    qualifiedName: K,
  ): SVGElementTagNameMap[K];
  createElementNS(
    namespace: 'http://www.w3.org/2000/svg',
    qualifiedName: string,
  ): Forward['SVGElement'];
  createElementNS<K extends keyof MathMLElementTagNameMap>(
    namespace: 'http://www.w3.org/1998/Math/MathML',
    qualifiedName: K,
  ): MathMLElementTagNameMap[K];
  createElementNS(
    namespace: 'http://www.w3.org/1998/Math/MathML',
    qualifiedName: string,
  ): Forward['MathMLElement'];
  createElementNS(
    namespace: string | null,
    qualifiedName: string,
    options?: ElementCreationOptions,
  ): Element;
  createElementNS(
    namespace: string | null,
    qualifiedName: string,
    options?: string | ElementCreationOptions,
  ): Element;
  // https://dom.spec.whatwg.org/#internal-createelementns-steps
  createElementNS(
    namespace: string | null,
    qualifiedName: string,
    options: string | ElementCreationOptions | undefined = undefined,
  ): Element {
    requireArguments(arguments.length, 2, 'createElementNS');
    const [uri, qualified, is] = [
      toNullableString(namespace),
      toDOMString(qualifiedName),
      isValueOf(options),
    ];
    return createAndConstruct(this, validateAndExtract(uri, qualified, 'element name'), is);
  }

  createDocumentFragment(): DocumentFragment {
    return createFragment(this);
  }

  createTextNode(data: string): Text {
    return createText(this, soleString(arguments.length, data, 'createTextNode'));
  }

  // https://dom.spec.whatwg.org/#dom-document-createcdatasection
  createCDATASection(data: string): CDATASection {
    const text = soleString(arguments.length, data, 'createCDATASection');
    if (this[STORE].state.isHTML) {
      throw domException('NotSupportedError', 'An HTML document cannot make a CDATA section.');
    }
    if (text.includes(']]>')) {
      throw domException('InvalidCharacterError', "A CDATA section cannot hold ']]>'.");
    }
    return createCharacterData(this, Kind.CDATA, text);
  }

  createComment(data: string): Comment {
    return createCharacterData(
      this,
      Kind.COMMENT,
      soleString(arguments.length, data, 'createComment'),
    );
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    requireArguments(arguments.length, 2, 'createProcessingInstruction');
    return createInstruction(this, toDOMString(target), toDOMString(data));
  }

  // https://dom.spec.whatwg.org/#dom-document-importnode
  importNode<T extends Node>(node: T, options: boolean | ImportNodeOptions = false): T {
    const source = toNode(node, 'importNode');
    const deep = typeof options === 'object' ? !options?.selfOnly : Boolean(options);
    if (isDocument(source))
      throw domException('NotSupportedError', 'A document cannot be imported.');
    return clone(source, deep, this) as T;
  }

  // https://dom.spec.whatwg.org/#dom-document-adoptnode
  adoptNode<T extends Node>(node: T): T {
    const adopted = toNode(node, 'adoptNode');
    if (isDocument(adopted))
      throw domException('NotSupportedError', 'A document cannot be adopted.');
    if (isShadowRoot(adopted))
      throw domException('HierarchyRequestError', 'A shadow root cannot be adopted.');
    if (isAttr(adopted)) {
      const { element } = adopted[ATTR];
      withReactions(() => {
        if (element !== null) removeAt(element, positionOfAttr(adopted, element));
        adopted[ATTR].document = this;
      });
    } else {
      withReactions(() => {
        remove(adopted);
        changeOwner(adopted, this);
      });
    }
    return node;
  }

  // https://dom.spec.whatwg.org/#dom-document-createattribute
  createAttribute(localName: string): Attr {
    const name = soleString(arguments.length, localName, 'createAttribute');
    validateName(name, 'attribute name');
    return createAttr(this, plainName(this[STORE].state.isHTML ? asciiLowercase(name) : name), '');
  }

  createAttributeNS(namespace: string | null, qualifiedName: string): Attr {
    requireArguments(arguments.length, 2, 'createAttributeNS');
    return createAttr(
      this,
      validateAndExtract(toNullableString(namespace), toDOMString(qualifiedName), 'attribute name'),
      '',
    );
  }
}

include(Document, ParentNode, ElementCollections, NonElementParentNode);
checkThisInMixins(Document, isNode);
defineInterface(Document, { unscopables: PARENT_NODE_UNSCOPABLES });
registerKind(Kind.DOCUMENT, wrapperFactory(Document));
