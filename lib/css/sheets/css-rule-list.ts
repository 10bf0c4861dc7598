import { requireArguments, toUnsignedLong } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineArrayIteration, defineInterface } from '../../webidl/interface';
import { createPlatformObject, SOURCE } from '../../webidl/platform-object';
import type { CSSRule } from './css-rule';
import { childRules, type ChildRules } from './rule-objects';
import type { RuleParent } from './rule-state';

export interface CSSRuleList {
  [index: number]: CSSRule;
  [Symbol.iterator](): ArrayIterator<CSSRule>;
}

// https://drafts.csswg.org/cssom/#the-cssrulelist-interface
export class CSSRuleList {
  /** @internal */
  declare readonly [SOURCE]: ChildRules;

  constructor() {
    illegalConstructor();
  }

  get length(): number {
    return this[SOURCE].length;
  }

  item(index: number): CSSRule | null {
    requireArguments(arguments.length, 1, 'item');
    return this[SOURCE].item(toUnsignedLong(index));
  }
}

defineInterface(CSSRuleList);
defineArrayIteration(CSSRuleList, false);

export function createRuleList(parent: RuleParent): CSSRuleList {
  return createPlatformObject(CSSRuleList.prototype, childRules(parent));
}
