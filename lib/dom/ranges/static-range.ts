import type { Node } from '../node';
import { isAttr, toNode } from '../node-checks';
import { toDictionary, toUnsignedLong } from '../../webidl/conversions';
import { domException } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { AbstractRange, BOUNDS } from './abstract-range';
import { rejectDoctype } from './boundary-point';

export interface StaticRangeInit {
  endContainer: Node;
  endOffset: number;
  startContainer: Node;
  startOffset: number;
}

function requiredOffset(value: unknown, name: string): number {
  if (value === undefined) throw new TypeError(`StaticRange needs ${name}.`);
  return toUnsignedLong(value);
}

// https://dom.spec.whatwg.org/#interface-staticrange
export class StaticRange extends AbstractRange {
  constructor(init: StaticRangeInit) {
    super();
    const members = toDictionary(init, 'The argument of StaticRange');
    const endContainer = toNode(members.endContainer, 'endContainer');
    const endOffset = requiredOffset(members.endOffset, 'endOffset');
    const startContainer = toNode(members.startContainer, 'startContainer');
    const startOffset = requiredOffset(members.startOffset, 'startOffset');
    for (const node of [startContainer, endContainer]) {
      rejectDoctype(node);
      if (isAttr(node))
        throw domException('InvalidNodeTypeError', 'A static range cannot be in an attribute.');
    }
    const isCollapsed = startContainer === endContainer && startOffset === endOffset;
    this[BOUNDS] = { startContainer, startOffset, endContainer, endOffset, isCollapsed };
  }
}

defineInterface(StaticRange);
