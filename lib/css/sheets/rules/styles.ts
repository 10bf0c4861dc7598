import { canonicalSelectors } from '../../../native/sheets';
import { toDOMString } from '../../../webidl/conversions';
import type { CSSStyleDeclaration } from '../../css-style-declaration';
import { CSSGroupingRule, CSSRule } from '../css-rule';
import { styleOf } from '../rule-declarations';
import { defineRule } from '../rule-objects';
import { contextInside, type RuleState } from '../rule-state';
import { STATE } from '../state-slot';

// https://drafts.csswg.org/cssom/#the-cssstylerule-interface
export class CSSStyleRule extends CSSGroupingRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'style'>;

  get selectorText(): string {
    return this[STATE].data.selector;
  }

  set selectorText(value: string) {
    const rule = this[STATE];
    const selector = canonicalSelectors(toDOMString(value), contextInside(rule.parent, rule.mode));
    if (selector === null) return;
    rule.data.selector = selector;
    rule.changed();
  }

  get style(): CSSStyleDeclaration {
    return styleOf(this[STATE]);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSStyleRule, 'style', CSSRule.STYLE_RULE);

// https://drafts.csswg.org/css-nesting-1/#the-cssnestrule
export class CSSNestedDeclarations extends CSSRule {
  get style(): CSSStyleDeclaration {
    return styleOf(this[STATE]);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSNestedDeclarations, 'style declarations');
