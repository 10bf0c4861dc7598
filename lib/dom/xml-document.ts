import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';
import { registerXMLDocument } from './algorithms/construct';
import { Document } from './document';

export class XMLDocument extends Document {
  constructor() {
    super();
    illegalConstructor();
  }
}

defineInterface(XMLDocument);
registerXMLDocument(XMLDocument);
