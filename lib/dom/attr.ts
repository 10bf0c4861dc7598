import * as Kind from '../native/generated/kinds';
import { toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { attrValue, setAttrValue, type AttrState } from './algorithms/attributes';
import type { Document } from './document';
import type { Element } from './element';
import { Node } from './node';
import { ATTR, ID, STORE } from './slots';
import { registerKind, wrapperFactory } from './wrappers';

export interface Attr {
  get ownerDocument(): Document;
  get textContent(): string;
  set textContent(value: string | null);
}

export class Attr extends Node {
  /** @internal */
  declare [ATTR]: AttrState;

  get namespaceURI(): string | null {
    return this[ATTR].name.namespace;
  }

  get prefix(): string | null {
    return this[ATTR].name.prefix;
  }

  get localName(): string {
    return this[ATTR].name.local;
  }

  get name(): string {
    return this[ATTR].name.qualified;
  }

  get value(): string {
    return attrValue(this);
  }

  set value(value: string) {
    setAttrValue(this, toDOMString(value));
  }

  get ownerElement(): Element | null {
    return this[ATTR].element;
  }

  /** The standard defines it as always true. */
  get specified(): boolean {
    return true;
  }
}

defineInterface(Attr);
registerKind(
  Kind.ATTRIBUTE,
  wrapperFactory(Attr, function (store, id) {
    this[STORE] = store;
    this[ID] = id;
  }),
);
