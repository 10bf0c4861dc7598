import * as Kind from '../native/generated/kinds';
import { illegalInvocation } from '../webidl/exceptions';
import { defineInterface, include } from '../webidl/interface';
import { CHILD_NODE_UNSCOPABLES, ChildNode } from './child-node';
import type { Document } from './document';
import { Node } from './node';
import { kindOf } from './node-checks';
import { ID, STORE } from './slots';
import { registerKind, wrapperFactory } from './wrappers';

function identifier(doctype: Node, position: number): string {
  if (kindOf(doctype) !== Kind.DOCTYPE) illegalInvocation();
  return doctype[STORE].attributeValue(doctype[ID], position);
}

export interface DocumentType extends ChildNode {
  get ownerDocument(): Document;
  get textContent(): null;
}

export class DocumentType extends Node {
  get name(): string {
    return this[STORE].nameOf(this[ID]).qualified;
  }

  get publicId(): string {
    return identifier(this, 0);
  }

  get systemId(): string {
    return identifier(this, 1);
  }

  /** The text between the brackets of an XML doctype, or null if there is none. Not standard. */
  get internalSubset(): string | null {
    // The parser keeps it as the namespace of the name.
    return this[STORE].nameOf(this[ID]).namespace;
  }
}

include(DocumentType, ChildNode);
defineInterface(DocumentType, { unscopables: CHILD_NODE_UNSCOPABLES });
registerKind(Kind.DOCTYPE, wrapperFactory(DocumentType));
