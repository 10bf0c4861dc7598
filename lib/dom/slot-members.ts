import { toDictionary } from '../webidl/conversions';
import { assignedNodesOf, assignManually, flattenedNodesOf } from './algorithms/slot-assignment';
import { isSlottable } from './algorithms/slot-table';
import { Element } from './element';
import type { Node } from './node';
import { isElement, isNode, notOfType } from './node-checks';
import type { Text } from './text';

export interface AssignedNodesOptions {
  flatten?: boolean;
}

function nodesOf(slot: Element, options: AssignedNodesOptions): Node[] {
  const { flatten } = toDictionary(options, 'The options');
  return flatten ? flattenedNodesOf(slot) : assignedNodesOf(slot);
}

/** The members of HTMLSlotElement that deal with assignment. */
export abstract class SlotMembers extends Element {
  assignedNodes(options: AssignedNodesOptions = {}): Node[] {
    return nodesOf(this, options);
  }

  assignedElements(options: AssignedNodesOptions = {}): Element[] {
    return nodesOf(this, options).filter(isElement);
  }

  assign(...nodes: (Element | Text)[]): void {
    if (!nodes.every((node) => isNode(node) && isSlottable(node)))
      throw notOfType('Element or Text', 'assign');
    assignManually(this, nodes);
  }
}
