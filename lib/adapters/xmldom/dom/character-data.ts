import type { Document } from './document';
import { Node } from './node';
import { NodeType, setDefaults } from './node-types';
import { LEGACY, type KEY } from './slots';

/** As in xmldom, an offset past the end counts as the end, and throws nothing. */
export abstract class CharacterData extends Node {
  declare ownerDocument: Document;
  declare data: string;

  /** @internal */
  constructor(key: typeof KEY, document: Document, data = '') {
    super(key);
    this.ownerDocument = document;
    this.parentNode = this.previousSibling = this.nextSibling = null;
    this.data = data;
  }

  override get nodeValue(): string {
    return this.data;
  }

  override set nodeValue(data: string) {
    this.data = data ?? '';
  }

  get length(): number {
    return typeof this.data === 'string' ? this.data.length : 0;
  }

  /** Code that sets `data` on xmldom 0.8 has to set this too. Here it follows by itself. */
  set length(_length: number) {}

  substringData(offset: number, count: number): string {
    return this.data.substring(offset, offset + count);
  }

  appendData(data: string): void {
    this.data += data;
  }

  insertData(offset: number, data: string): void {
    this.replaceData(offset, 0, data);
  }

  deleteData(offset: number, count: number): void {
    this.replaceData(offset, count, '');
  }

  replaceData(offset: number, count: number, data: string): void {
    this.data = `${this.data.substring(0, offset)}${data}${this.data.substring(offset + count)}`;
  }
}

export class Text extends CharacterData {
  declare readonly nodeType: 3 | 4;
  declare nodeName: '#text' | '#cdata-section';

  splitText(offset: number): Text {
    const rest = this.ownerDocument.createTextNode(this.data.substring(offset));
    this.data = this.data.substring(0, offset);
    this.parentNode?.insertBefore(rest, this.nextSibling);
    return rest;
  }
}

export class CDATASection extends Text {
  declare readonly nodeType: 4;
  declare nodeName: '#cdata-section';
}

export class Comment extends CharacterData {
  declare readonly nodeType: 8;
  declare nodeName: '#comment';
}

export class ProcessingInstruction extends CharacterData {
  declare readonly nodeType: 7;
  declare target: string;

  /** @internal */
  constructor(key: typeof KEY, document: Document, data = '', target = '') {
    super(key, document, data);
    this.target = this.nodeName = target;
    if (document[LEGACY]) Object.assign(this, { tagName: target });
  }
}

setDefaults(Text, { nodeType: NodeType.TEXT_NODE, nodeName: '#text' });
setDefaults(CDATASection, { nodeType: NodeType.CDATA_SECTION_NODE, nodeName: '#cdata-section' });
setDefaults(Comment, { nodeType: NodeType.COMMENT_NODE, nodeName: '#comment' });
setDefaults(ProcessingInstruction, { nodeType: NodeType.PROCESSING_INSTRUCTION_NODE });
