import { xmlOf } from '../algorithms/markup';
import type { Node } from '../node';
import { toNode } from '../node-checks';
import { defineInterface } from '../../webidl/interface';

export class XMLSerializer {
  serializeToString(root: Node): string {
    toNode(root, 'serializeToString');
    return xmlOf(root);
  }
}

defineInterface(XMLSerializer);
