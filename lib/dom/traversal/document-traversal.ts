import { Document } from '../document';
import { Node } from '../node';
import { toNode } from '../node-checks';
import { include } from '../../webidl/interface';
import { NodeFilter } from './node-filter';
import { createNodeIterator, type NodeIterator } from './node-iterator';
import { createTreeWalker, type TreeWalker } from './tree-walker';

export abstract class DocumentTraversal extends Node {
  createNodeIterator(
    root: Node,
    whatToShow: number = NodeFilter.SHOW_ALL,
    filter: NodeFilter | null = null,
  ): NodeIterator {
    return createNodeIterator(toNode(root, 'createNodeIterator'), whatToShow, filter);
  }

  createTreeWalker(
    root: Node,
    whatToShow: number = NodeFilter.SHOW_ALL,
    filter: NodeFilter | null = null,
  ): TreeWalker {
    return createTreeWalker(toNode(root, 'createTreeWalker'), whatToShow, filter);
  }
}

declare module '../document' {
  interface Document extends Pick<DocumentTraversal, 'createNodeIterator' | 'createTreeWalker'> {}
}

include(Document, DocumentTraversal);
