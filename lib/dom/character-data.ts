import {
  requireArguments,
  soleString,
  toDOMString,
  toStringOrEmpty,
  toUnsignedLong,
} from '../webidl/conversions';
import { defineInterface, include } from '../webidl/interface';
import {
  appendData,
  dataOf,
  dataReaching,
  replaceData,
  setData,
} from './algorithms/character-data';
import { CHILD_NODE_UNSCOPABLES, ChildNode, NonDocumentTypeChildNode } from './child-node';
import type { Document } from './document';
import { Node } from './node';

export interface CharacterData extends ChildNode, NonDocumentTypeChildNode {
  get ownerDocument(): Document;
  get textContent(): string;
  set textContent(value: string | null);
}

export class CharacterData extends Node {
  get data(): string {
    return dataOf(this);
  }

  set data(value: string) {
    setData(this, toStringOrEmpty(value));
  }

  get length(): number {
    return dataOf(this).length;
  }

  substringData(offset: number, count: number): string {
    requireArguments(arguments.length, 2, 'substringData');
    const [start, length] = [toUnsignedLong(offset), toUnsignedLong(count)];
    return dataReaching(this, start).slice(start, start + length);
  }

  appendData(data: string): void {
    appendData(this, soleString(arguments.length, data, 'appendData'));
  }

  insertData(offset: number, data: string): void {
    requireArguments(arguments.length, 2, 'insertData');
    replaceData(this, toUnsignedLong(offset), 0, toDOMString(data));
  }

  deleteData(offset: number, count: number): void {
    requireArguments(arguments.length, 2, 'deleteData');
    replaceData(this, toUnsignedLong(offset), toUnsignedLong(count), '');
  }

  replaceData(offset: number, count: number, data: string): void {
    requireArguments(arguments.length, 3, 'replaceData');
    replaceData(this, toUnsignedLong(offset), toUnsignedLong(count), toDOMString(data));
  }
}

include(CharacterData, ChildNode, NonDocumentTypeChildNode);
defineInterface(CharacterData, { unscopables: CHILD_NODE_UNSCOPABLES });
