import { Document } from '../document';
import { Node } from '../node';
import { include } from '../../webidl/interface';
import { pointAt } from './boundary-point';
import { createRange, type Range } from './range';

export abstract class DocumentRanges extends Node {
  createRange(): Range {
    const point = pointAt(this, 0);
    return createRange(point, point);
  }
}

declare module '../document' {
  interface Document extends Pick<DocumentRanges, 'createRange'> {}
}

include(Document, DocumentRanges);
