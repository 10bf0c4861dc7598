import type { SourceLocation } from '../native/locations';
import { asciiLowercase } from '../native/names';
import { attributeLocation } from './algorithms/locations';
import type { Node } from './node';
import { isAttr, toNode } from './node-checks';
import { ATTR, ID, RARE, STORE } from './slots';

/** @internal */
declare module './rare-data' {
  interface RareData {
    /** What parse5 said of a node, through the tree adapter. It overrides the store's. */
    givenLocation?: SourceLocation | null;
  }
}

/**
 * Where a node stood in its source, if that was parsed with the option `locations`. A node that
 * the parser implied or a script made has no location, nor has a clone.
 */
export function sourceLocation(node: Node): SourceLocation | null {
  const checked = toNode(node, 'sourceLocation');
  const given = checked[RARE]?.givenLocation;
  if (given !== undefined) return structuredClone(given);
  if (!isAttr(checked)) return checked[STORE].locations?.ofNode(checked[ID]) ?? null;
  const { element, name, location } = checked[ATTR];
  if (location !== undefined) return { ...location };
  const attrs = element?.[RARE]?.givenLocation?.attrs;
  const written = asciiLowercase(name.qualified);
  if (attrs && Object.hasOwn(attrs, written)) return { ...attrs[written] };
  return element && attributeLocation(element, name.qualified);
}
