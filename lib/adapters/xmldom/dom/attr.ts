import type { Document } from './document';
import type { Element } from './element';
import type { NodeName } from './namespaces';
import { Node } from './node';
import { NodeType, setDefaults } from './node-types';
import type { KEY } from './slots';

export class Attr extends Node {
  declare readonly nodeType: 2;
  declare ownerDocument: Document;
  declare ownerElement: Element | null;
  declare name: string;
  declare value: string;
  declare readonly specified: true;

  /** @internal */
  constructor(key: typeof KEY, document: Document, name?: NodeName, value = '') {
    super(key);
    this.ownerDocument = document;
    this.ownerElement = null;
    this.name = this.nodeName = name ? name.nodeName : '';
    this.localName = name ? name.localName : null;
    this.prefix = name ? name.prefix : null;
    this.namespaceURI = name ? name.namespaceURI : null;
    this.value = value;
  }

  override get nodeValue(): string {
    return this.value;
  }

  override set nodeValue(value: string) {
    this.value = value;
  }
}

setDefaults(Attr, { nodeType: NodeType.ATTRIBUTE_NODE, specified: true });
