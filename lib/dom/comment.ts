import * as Kind from '../native/generated/kinds';
import { toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { asInstanceOf, takeConstructorDocument } from './algorithms/construct';
import { createCharacterData } from './algorithms/create';
import { CharacterData } from './character-data';
import { ID, STORE } from './slots';
import { registerKind, wrapperFactory } from './wrappers';

export class Comment extends CharacterData {
  // oxlint-disable constructor-super
  // @ts-expect-error -- it returns a node, and so needs no `super` call
  constructor(data: string = '') {
    const document = takeConstructorDocument();
    return asInstanceOf(
      new.target,
      createCharacterData<Comment>(document, Kind.COMMENT, toDOMString(data)),
    );
  }
}

defineInterface(Comment);
registerKind(
  Kind.COMMENT,
  wrapperFactory(Comment, function (store, id) {
    this[STORE] = store;
    this[ID] = id;
  }),
);
