// The interfaces that the rules in rules/ extend.

import {
  requireArguments,
  soleString,
  toDOMString,
  toUnsignedLong,
} from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { createRuleList, type CSSRuleList } from './css-rule-list';
import { deleteRule, insertRule } from './edit-rules';
import { ruleObject, ruleTypeOf } from './rule-objects';
import { RuleState } from './rule-state';
import { containerConditionText, serializeRule } from './serialize-rule';
import { STATE } from './state-slot';
import type { CSSStyleSheet } from './style-sheet';

export const RULE_TYPES = {
  STYLE_RULE: 1,
  CHARSET_RULE: 2,
  IMPORT_RULE: 3,
  MEDIA_RULE: 4,
  FONT_FACE_RULE: 5,
  PAGE_RULE: 6,
  KEYFRAMES_RULE: 7,
  KEYFRAME_RULE: 8,
  MARGIN_RULE: 9,
  NAMESPACE_RULE: 10,
  COUNTER_STYLE_RULE: 11,
  SUPPORTS_RULE: 12,
  FONT_FEATURE_VALUES_RULE: 14,
} as const;

type RuleTypes = typeof RULE_TYPES;

export interface CSSRule extends RuleTypes {}

// https://drafts.csswg.org/cssom/#the-cssrule-interface
export class CSSRule {
  declare static readonly STYLE_RULE: 1;
  declare static readonly CHARSET_RULE: 2;
  declare static readonly IMPORT_RULE: 3;
  declare static readonly MEDIA_RULE: 4;
  declare static readonly FONT_FACE_RULE: 5;
  declare static readonly PAGE_RULE: 6;
  declare static readonly KEYFRAMES_RULE: 7;
  declare static readonly KEYFRAME_RULE: 8;
  declare static readonly MARGIN_RULE: 9;
  declare static readonly NAMESPACE_RULE: 10;
  declare static readonly COUNTER_STYLE_RULE: 11;
  declare static readonly SUPPORTS_RULE: 12;
  declare static readonly FONT_FEATURE_VALUES_RULE: 14;
  /** @internal */
  declare readonly [STATE]: RuleState;

  constructor() {
    illegalConstructor();
  }

  get cssText(): string {
    return serializeRule(this[STATE]);
  }

  /** The standard has this do nothing. */
  set cssText(value: string) {
    toDOMString(value);
  }

  get parentRule(): CSSRule | null {
    const { parent } = this[STATE];
    return parent instanceof RuleState ? ruleObject(parent) : null;
  }

  get parentStyleSheet(): CSSStyleSheet | null {
    return this[STATE].sheet?.object ?? null;
  }

  get type(): number {
    return ruleTypeOf(this[STATE]);
  }
}

defineInterface(CSSRule, { constants: RULE_TYPES });

// https://drafts.csswg.org/cssom/#the-cssgroupingrule-interface
export class CSSGroupingRule extends CSSRule {
  get cssRules(): CSSRuleList {
    return this[STATE].sameObject('cssRules', () => createRuleList(this[STATE]));
  }

  insertRule(rule: string, index: number = 0): number {
    const text = soleString(arguments.length, rule, 'insertRule');
    return insertRule(this[STATE], text, toUnsignedLong(index));
  }

  deleteRule(index: number): void {
    requireArguments(arguments.length, 1, 'deleteRule');
    deleteRule(this[STATE], toUnsignedLong(index));
  }
}

defineInterface(CSSGroupingRule);

// https://drafts.csswg.org/css-conditional-3/#the-cssconditionrule-interface
export class CSSConditionRule extends CSSGroupingRule {
  get conditionText(): string {
    const { data } = this[STATE] as RuleState<'media' | 'supports' | 'container'>;
    if (data.kind === 'media') return data.queries.join(', ');
    return data.kind === 'supports' ? data.condition : containerConditionText(data);
  }
}

defineInterface(CSSConditionRule);
