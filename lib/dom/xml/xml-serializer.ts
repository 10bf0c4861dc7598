import { xmlOf } from '../algorithms/markup';
import type { Node } from '../node';
import { toNode } from '../node-checks';
import { defineInterface } from '../../webidl/interface';

export class XMLSerializer {
  // https://w3c.github.io/DOM-Parsing/#dom-xmlserializer-serializetostring
  serializeToString(root: Node): string {
    toNode(root, 'serializeToString');
    return xmlOf(root);
  }
}

defineInterface(XMLSerializer);
