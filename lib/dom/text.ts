import * as Kind from '../native/generated/kinds';
import { requireArguments, toDOMString, toUnsignedLong } from '../webidl/conversions';
import { defineInterface, include } from '../webidl/interface';
import { splitText } from './algorithms/character-data';
import { asInstanceOf, takeConstructorDocument } from './algorithms/construct';
import { createText } from './algorithms/create';
import { CharacterData } from './character-data';
import type { Document } from './document';
import { ID, STORE } from './slots';
import { Slottable } from './slottable';
import { registerKind, wrapperConstructor } from './wrappers';

export interface Text extends Slottable {
  get ownerDocument(): Document;
  get textContent(): string;
  set textContent(value: string | null);
}

export class Text extends CharacterData {
  // oxlint-disable constructor-super
  // @ts-expect-error -- it returns a node, and so needs no `super` call
  constructor(data: string = '') {
    return asInstanceOf(new.target, createText(takeConstructorDocument(), toDOMString(data)));
  }

  splitText(offset: number): Text {
    requireArguments(arguments.length, 1, 'splitText');
    return splitText(this, toUnsignedLong(offset));
  }

  // https://dom.spec.whatwg.org/#dom-text-wholetext
  get wholeText(): string {
    const store = this[STORE];
    const isText = (id: number): boolean => id !== 0 && store.isText(id);
    let id = this[ID];
    while (isText(store.previousSibling(id))) id = store.previousSibling(id);
    let text = '';
    for (; isText(id); id = store.nextSibling(id)) text += store.data(id);
    return text;
  }
}

include(Text, Slottable);
defineInterface(Text);

const Wrapper = wrapperConstructor(Text, function (store, id) {
  this[STORE] = store;
  this[ID] = id;
});
registerKind(Kind.TEXT, (store, id) => new Wrapper(store, id));
