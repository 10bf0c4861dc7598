import * as Kind from '../native/generated/kinds';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { Text } from './text';
import { registerKind, wrapperFactory } from './wrappers';

export class CDATASection extends Text {
  constructor() {
    super(illegalConstructor());
  }
}

defineInterface(CDATASection);
registerKind(Kind.CDATA, wrapperFactory(CDATASection));
