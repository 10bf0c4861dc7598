import { xmlOf } from '../dom/algorithms/markup';
import type { Node } from '../dom/node';
import { toNode } from '../dom/node-checks';
import { defineInterface } from '../webidl/interface';

export class XMLSerializer {
  serializeToString(root: Node): string {
    toNode(root, 'serializeToString');
    return xmlOf(root);
  }
}

defineInterface(XMLSerializer);
