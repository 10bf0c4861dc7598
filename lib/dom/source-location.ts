import type { SourceLocation } from '../native/locations';
import { attributeLocation } from './algorithms/locations';
import type { Node } from './node';
import { isAttr, toNode } from './node-checks';
import { ATTR, ID, STORE } from './slots';

/**
 * Where a node stood in its source, if that was parsed with the option `locations`. A node that
 * the parser implied or a script made has no location, nor has a clone.
 */
export function sourceLocation(node: Node): SourceLocation | null {
  const checked = toNode(node, 'sourceLocation');
  if (!isAttr(checked)) return checked[STORE].locations?.ofNode(checked[ID]) ?? null;
  const { element, name, location } = checked[ATTR];
  if (location !== undefined) return { ...location };
  return element && attributeLocation(element, name.qualified);
}
