// The kinds of node that add little to their base.

import type { Document } from './document';
import type { Element } from './element';
import { Node } from './node';
import { NodeType, setDefaults } from './node-types';
import { ParentNode } from './parent-node';
import { byId } from './queries';
import { CHILD_NODES, FIRST, LAST, UNREAD_CHILDREN, type KEY } from './slots';

export class DocumentFragment extends ParentNode {
  declare readonly nodeType: 11;

  /** @internal */
  constructor(key: typeof KEY, document: Document) {
    super(key);
    this.ownerDocument = document;
    this[FIRST] = this[LAST] = this[CHILD_NODES] = this[UNREAD_CHILDREN] = null;
  }

  getElementById(id: string): Element | null {
    return byId(this, id);
  }
}

export class DocumentType extends Node {
  declare readonly nodeType: 10;
  declare name: string;
  /** As in xmldom, a parsed identifier keeps its quotes. */
  declare publicId: string;
  declare systemId: string;
  declare internalSubset: string;

  /** @internal */
  constructor(key: typeof KEY, document: Document | null) {
    super(key);
    this.ownerDocument = document;
  }
}

export class EntityReference extends Node {
  declare readonly nodeType: 5;

  /** @internal */
  constructor(key: typeof KEY, document: Document) {
    super(key);
    this.ownerDocument = document;
  }
}

/** Nothing makes one, here or in xmldom. */
export abstract class Entity extends Node {
  declare readonly nodeType: 6;
}

/** Nothing makes one, here or in xmldom. */
export abstract class Notation extends Node {
  declare readonly nodeType: 12;
}

setDefaults(DocumentFragment, {
  nodeType: NodeType.DOCUMENT_FRAGMENT_NODE,
  nodeName: '#document-fragment',
});
setDefaults(DocumentType, { nodeType: NodeType.DOCUMENT_TYPE_NODE });
setDefaults(EntityReference, { nodeType: NodeType.ENTITY_REFERENCE_NODE });
setDefaults(Entity, { nodeType: NodeType.ENTITY_NODE });
setDefaults(Notation, { nodeType: NodeType.NOTATION_NODE });
