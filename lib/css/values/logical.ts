// A logical and a physical property, such as `margin-block-start` and `margin-top`, can set the
// same thing. So their order in a block matters.

import { isCustom } from './properties';

const LOGICAL = /\b(?:(?:block|inline)(?:-start|-end|-size)?|(?:start|end)-(?:start|end))\b/g;
const PHYSICAL = /\b(?:top|right|bottom|left|[xy]|(?<!border.*)width|height)\b/g;

interface Mapping {
  /** The name without its side or axis, which `margin-top` and `margin-block-end` share. */
  readonly group: string;
  readonly isLogical: boolean;
}

const mappings = new Map<string, Mapping>();

function mappingOf(name: string): Mapping {
  let mapping = mappings.get(name);
  if (mapping === undefined) {
    const isLogical = name.search(LOGICAL) >= 0;
    const rest = name.replace(isLogical ? LOGICAL : PHYSICAL, '').replaceAll('-', '');
    mapping = { group: rest || (/width|height|size/.test(name) ? 'size' : 'inset'), isLogical };
    mappings.set(name, mapping);
  }
  return mapping;
}

export function isLogical(name: string): boolean {
  return !isCustom(name) && mappingOf(name).isLogical;
}

export function isLogicalPhysicalPair(a: string, b: string): boolean {
  if (isCustom(a) || isCustom(b)) return false;
  return isLogical(a) !== isLogical(b) && mappingOf(a).group === mappingOf(b).group;
}
