import { canonicalKeyframeSelectors } from '../../../native/sheets';
import { soleString, toDOMString } from '../../../webidl/conversions';
import { domException } from '../../../webidl/exceptions';
import { defineArrayIteration } from '../../../webidl/interface';
import type { CSSStyleDeclaration } from '../../css-style-declaration';
import { CSSRule } from '../css-rule';
import { createRuleList, type CSSRuleList } from '../css-rule-list';
import { deleteRule, parseChild } from '../edit-rules';
import { styleOf } from '../rule-declarations';
import { defineRule, ruleObject } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE } from '../state-slot';

// https://drafts.csswg.org/css-animations-1/#interface-csskeyframerule
export class CSSKeyframeRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'keyframe'>;

  get keyText(): string {
    return this[STATE].data.selector;
  }

  set keyText(value: string) {
    const text = toDOMString(value);
    const selector = canonicalKeyframeSelectors(text);
    if (selector === null)
      throw domException('SyntaxError', `'${text}' is not a keyframe selector.`);
    this[STATE].data.selector = selector;
  }

  get style(): CSSStyleDeclaration {
    return styleOf(this[STATE]);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSKeyframeRule, 'keyframe', CSSRule.KEYFRAME_RULE);

/** The index of the last keyframe with these selectors, or -1. */
function findKeyframe({ rules }: RuleState, select: string): number {
  const selector = canonicalKeyframeSelectors(select);
  return rules.findLastIndex(({ data }) => data.kind === 'keyframe' && data.selector === selector);
}

export interface CSSKeyframesRule {
  [index: number]: CSSKeyframeRule;
  [Symbol.iterator](): ArrayIterator<CSSKeyframeRule>;
}

// https://drafts.csswg.org/css-animations-1/#interface-csskeyframesrule
export class CSSKeyframesRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'keyframes'>;

  get name(): string {
    return this[STATE].data.name;
  }

  set name(value: string) {
    this[STATE].data.name = toDOMString(value);
  }

  get cssRules(): CSSRuleList {
    return this[STATE].sameObject('cssRules', () => createRuleList(this[STATE]));
  }

  get length(): number {
    return this[STATE].rules.length;
  }

  appendRule(rule: string): void {
    const keyframe = parseChild(soleString(arguments.length, rule, 'appendRule'), this[STATE]);
    if (keyframe !== undefined) this[STATE].rules.push(keyframe);
  }

  deleteRule(select: string): void {
    const index = findKeyframe(this[STATE], soleString(arguments.length, select, 'deleteRule'));
    if (index >= 0) deleteRule(this[STATE], index);
  }

  findRule(select: string): CSSKeyframeRule | null {
    const index = findKeyframe(this[STATE], soleString(arguments.length, select, 'findRule'));
    return index < 0 ? null : (ruleObject(this[STATE].rules[index]) as CSSKeyframeRule);
  }
}

defineRule(CSSKeyframesRule, 'keyframes', CSSRule.KEYFRAMES_RULE);
defineArrayIteration(CSSKeyframesRule, false);
