import { defineInterface, include } from '../webidl/interface';
import { asInstanceOf, takeConstructorDocument } from './algorithms/construct';
import { createFragment } from './algorithms/create';
import type { Document } from './document';
import { NonElementParentNode } from './element-lookups';
import { Node } from './node';
import { PARENT_NODE_UNSCOPABLES, ParentNode } from './parent-node';

export interface DocumentFragment extends ParentNode, NonElementParentNode {
  get ownerDocument(): Document;
  get textContent(): string;
  set textContent(value: string | null);
}

export class DocumentFragment extends Node {
  // oxlint-disable constructor-super
  // @ts-expect-error -- it returns a node, and so needs no `super` call
  constructor() {
    return asInstanceOf(new.target, createFragment(takeConstructorDocument()));
  }
}

include(DocumentFragment, ParentNode, NonElementParentNode);
defineInterface(DocumentFragment, { unscopables: PARENT_NODE_UNSCOPABLES });
