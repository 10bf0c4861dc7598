import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import type { QualifiedName } from './algorithms/validation';
import type { Node } from './node';
import { createStaticNodeList, type NodeList } from './node-list';

export type MutationRecordType = 'attributes' | 'characterData' | 'childList';

/** What the records of one change share. */
export interface Mutation {
  readonly type: MutationRecordType;
  readonly target: Node;
  readonly attribute?: QualifiedName;
  readonly added?: Node[];
  readonly removed?: Node[];
  readonly previous?: Node | null;
  readonly next?: Node | null;
}

const RECORD: unique symbol = Symbol('record');

export class MutationRecord {
  /** @internal */
  declare [RECORD]: {
    mutation: Mutation;
    oldValue: string | null;
    added?: NodeList;
    removed?: NodeList;
  };

  constructor() {
    illegalConstructor();
  }

  get type(): MutationRecordType {
    return this[RECORD].mutation.type;
  }

  get target(): Node {
    return this[RECORD].mutation.target;
  }

  get addedNodes(): NodeList {
    return (this[RECORD].added ??= createStaticNodeList(this[RECORD].mutation.added ?? []));
  }

  get removedNodes(): NodeList {
    return (this[RECORD].removed ??= createStaticNodeList(this[RECORD].mutation.removed ?? []));
  }

  get previousSibling(): Node | null {
    return this[RECORD].mutation.previous ?? null;
  }

  get nextSibling(): Node | null {
    return this[RECORD].mutation.next ?? null;
  }

  get attributeName(): string | null {
    return this[RECORD].mutation.attribute?.local ?? null;
  }

  get attributeNamespace(): string | null {
    return this[RECORD].mutation.attribute?.namespace ?? null;
  }

  get oldValue(): string | null {
    return this[RECORD].oldValue;
  }
}

defineInterface(MutationRecord);

export function createRecord(mutation: Mutation, oldValue: string | null): MutationRecord {
  const record = Object.create(MutationRecord.prototype) as MutationRecord;
  record[RECORD] = { mutation, oldValue };
  return record;
}
