import * as Kind from '../native/generated/kinds';
import { defineInterface, include } from '../webidl/interface';
import { CHILD_NODE_UNSCOPABLES, ChildNode } from './child-node';
import type { Document } from './document';
import { Node } from './node';
import { ID, STORE } from './slots';
import { registerKind } from './wrappers';

export interface DocumentType extends ChildNode {
  get ownerDocument(): Document;
  get textContent(): null;
}

export class DocumentType extends Node {
  get name(): string {
    return this[STORE].nameOf(this[ID]).qualified;
  }

  get publicId(): string {
    return this[STORE].attributeValue(this[ID], 0);
  }

  get systemId(): string {
    return this[STORE].attributeValue(this[ID], 1);
  }

  /** The text between the brackets of an XML doctype, or null if there is none. Not standard. */
  get internalSubset(): string | null {
    // The parser keeps it as the namespace of the name.
    return this[STORE].nameOf(this[ID]).namespace;
  }
}

include(DocumentType, ChildNode);
defineInterface(DocumentType, { unscopables: CHILD_NODE_UNSCOPABLES });
registerKind(Kind.DOCTYPE, DocumentType);
