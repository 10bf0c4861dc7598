// Writes markup as xmldom does, which is not as the standard does. It never invents a prefix, and
// it declares a namespace just before the first name that needs it. Signatures cover this markup,
// so even the order of its attributes matters.

import { isHTMLRawTextElement, isHTMLVoidElement, NAMESPACE } from '../conventions';
import type { Attr } from '../dom/attr';
import type { CharacterData } from '../dom/character-data';
import type { Element } from '../dom/element';
import type { Node } from '../dom/node';
import { NodeType } from '../dom/node-types';
import { domException, ExceptionCode } from '../errors';
import { NamespaceScope } from '../namespace-scope';
import { attributeMarkup, leafMarkup } from './leaves';
import { nameFault, nodeFault } from './well-formed';

/** Gives the node to write, markup to write in its place, or nothing to leave it out. */
export type NodeFilter = (node: Node) => Node | string | null | undefined | false;

export interface WriterOptions {
  isLegacy: boolean;
  isHTML: boolean;
  nodeFilter: NodeFilter | null;
  requireWellFormed: boolean;
  splitCDATASections: boolean;
}

/** A node whose children are being written. */
interface OpenNode {
  next: Node | null;
  endTag: string;
  scopeMark: number;
  isHTML: boolean;
  isRawText: boolean;
}

const NO_ATTRIBUTES: ArrayLike<Attr> = [];
const LEGACY_VOID_ELEMENT = /^(?:br|hr|img|input|link|meta)$/i;

export class Writer {
  #markup = '';
  readonly #options: WriterOptions;
  readonly #scope = new NamespaceScope();

  constructor(options: WriterOptions) {
    this.#options = options;
  }

  write(root: Node): string {
    const ancestors: OpenNode[] = [];
    let open = this.#start(root, this.#options.isHTML);
    while (open) {
      const node: Node | null = open.next;
      if (!node) {
        this.#markup += open.endTag;
        this.#scope.restore(open.scopeMark);
        open = ancestors.pop();
        continue;
      }
      open.next = node.nextSibling;
      if (open.isRawText && (node as CharacterData).data) {
        this.#markup += (node as CharacterData).data;
        continue;
      }
      const inner = this.#start(node, open.isHTML);
      if (inner) {
        ancestors.push(open);
        open = inner;
      }
    }
    return this.#markup;
  }

  /** The node to write for one of the tree. If the filter gives markup, that is written now. */
  #filter(node: Node): Node | null {
    const { nodeFilter } = this.#options;
    if (nodeFilter === null) return node;
    const result = nodeFilter(node);
    if (typeof result !== 'string') return result || null;
    this.#markup += result;
    return null;
  }

  #refuse(fault: string | null): void {
    if (fault === null) return;
    throw domException(ExceptionCode.INVALID_STATE_ERR, fault, this.#options.isLegacy);
  }

  /** Writes a node up to its children, if it has any to write. */
  #start(original: Node, isHTML: boolean): OpenNode | undefined {
    const node = this.#filter(original);
    if (node === null) return undefined;
    const { nodeType } = node;
    if (nodeType === NodeType.ELEMENT_NODE)
      return this.#startElement(node as Element, original, isHTML);
    if (this.#options.requireWellFormed) this.#refuse(nodeFault(node));
    if (nodeType === NodeType.DOCUMENT_NODE || nodeType === NodeType.DOCUMENT_FRAGMENT_NODE) {
      return {
        next: original.firstChild,
        endTag: '',
        scopeMark: this.#scope.mark,
        isHTML,
        isRawText: false,
      };
    }
    if (nodeType === NodeType.ATTRIBUTE_NODE)
      this.#writeAttribute((node as Attr).name, (node as Attr).value);
    else this.#markup += leafMarkup(node, this.#options.splitCDATASections);
    return undefined;
  }

  /** As in xmldom, an element that a filter gives still has the children of the `original`. */
  #startElement(element: Element, original: Node, isInHTML: boolean): OpenNode | undefined {
    const { isLegacy, requireWellFormed } = this.#options;
    const { tagName } = element;
    const attributes = element.hasAttributes() ? element.attributes : NO_ATTRIBUTES;
    const hasHTMLNamespace = element.namespaceURI === NAMESPACE.HTML;
    // xmldom 0.8 writes all that is below an element of HTML as HTML.
    const isHTML = isInHTML || (isLegacy && hasHTMLNamespace);
    const name = isHTML ? tagName : this.#qualifiedName(element, attributes);
    if (requireWellFormed) this.#refuse(nameFault('element', name));
    const scopeMark = this.#scope.mark;
    this.#markup += `<${name}`;
    this.#writeAttributes(attributes);
    if (name === tagName) this.#declareIfNeeded(element);

    if (!element.firstChild && (!(isHTML || hasHTMLNamespace) || this.#isVoid(tagName))) {
      this.#markup += '/>';
      this.#scope.restore(scopeMark);
      return undefined;
    }
    this.#markup += '>';
    const isRawText =
      isHTML && (isLegacy ? tagName.toLowerCase() === 'script' : isHTMLRawTextElement(tagName));
    const next = (isRawText ? element : original).firstChild;
    return { next, endTag: `</${name}>`, scopeMark, isHTML, isRawText };
  }

  #isVoid(tagName: string): boolean {
    return this.#options.isLegacy ? LEGACY_VOID_ELEMENT.test(tagName) : isHTMLVoidElement(tagName);
  }

  /** An element with no prefix borrows one that an ancestor has declared for its namespace. */
  #qualifiedName({ tagName, prefix, namespaceURI }: Element, attributes: ArrayLike<Attr>): string {
    if (prefix || !namespaceURI) return tagName;
    const borrowed = this.#scope.prefixOf(namespaceURI);
    if (!borrowed) return tagName;
    const ownDefault = Array.from(attributes).find(({ name }) => name === 'xmlns')?.value;
    const isDefault = ownDefault
      ? ownDefault === namespaceURI
      : this.#scope.wasDefault(namespaceURI);
    return isDefault ? tagName : `${borrowed}:${tagName}`;
  }

  #writeAttributes(attributes: ArrayLike<Attr>): void {
    const { length } = attributes;
    for (let index = 0; index < length; index++) {
      const { prefix, localName, nodeName, value } = attributes[index];
      if (prefix === 'xmlns') this.#scope.declare(localName!, value);
      else if (nodeName === 'xmlns') this.#scope.declare('', value);
    }
    for (let index = 0; index < length; index++) {
      this.#declareIfNeeded(attributes[index]);
      const attribute = this.#filter(attributes[index]) as Attr | null;
      if (attribute) this.#writeAttribute(attribute.name, attribute.value);
    }
  }

  #declareIfNeeded(node: Node): void {
    const { namespaceURI } = node;
    if (!namespaceURI || namespaceURI === NAMESPACE.XMLNS) return;
    const prefix = node.prefix || '';
    if (prefix === 'xml' && namespaceURI === NAMESPACE.XML) return;
    if (this.#scope.namespaceOf(prefix) === namespaceURI) return;
    this.#writeAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', namespaceURI);
    this.#scope.declare(prefix, namespaceURI);
  }

  #writeAttribute(name: string, value: string): void {
    if (this.#options.requireWellFormed) this.#refuse(nameFault('attribute', name));
    this.#markup += attributeMarkup(name, value);
  }
}
