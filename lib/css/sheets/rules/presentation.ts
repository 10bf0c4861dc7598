// The at-rules of printed pages, anchor positioning and view transitions.

import { canonicalPageSelector } from '../../../native/sheets';
import { toDOMString } from '../../../webidl/conversions';
import { defineInterface } from '../../../webidl/interface';
import { CSSStyleDeclaration } from '../../css-style-declaration';
import { loadValues } from '../../load-values';
import { CSSGroupingRule, CSSRule } from '../css-rule';
import { defineDescriptors, descriptorValue, styleOf } from '../rule-declarations';
import { defineRule } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE } from '../state-slot';

// https://drafts.csswg.org/cssom/#csspagedescriptors
export class CSSPageDescriptors extends CSSStyleDeclaration {
  declare pageMarginSafety: string;
}

defineDescriptors(CSSPageDescriptors, 'page-margin-safety');

// https://drafts.csswg.org/cssom/#the-csspagerule-interface
export class CSSPageRule extends CSSGroupingRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'page'>;

  get selectorText(): string {
    return this[STATE].data.selector;
  }

  set selectorText(value: string) {
    const selector = canonicalPageSelector(toDOMString(value));
    if (selector !== null) this[STATE].data.selector = selector;
  }

  get style(): CSSPageDescriptors {
    return styleOf(this[STATE], CSSPageDescriptors);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSPageRule, 'page', CSSRule.PAGE_RULE);

// https://drafts.csswg.org/cssom/#the-cssmarginrule-interface
export class CSSMarginRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'descriptors'>;

  get name(): string {
    return this[STATE].data.keyword;
  }

  get style(): CSSStyleDeclaration {
    return styleOf(this[STATE]);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSMarginRule, 'margin', CSSRule.MARGIN_RULE);

// https://drafts.csswg.org/css-anchor-position-1/#csspositiontrydescriptors
export class CSSPositionTryDescriptors extends CSSStyleDeclaration {}

defineInterface(CSSPositionTryDescriptors);

// https://drafts.csswg.org/css-anchor-position-1/#om-position-try
export class CSSPositionTryRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'descriptors'>;

  get name(): string {
    return this[STATE].data.name;
  }

  get style(): CSSPositionTryDescriptors {
    return styleOf(this[STATE], CSSPositionTryDescriptors);
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }
}

defineRule(CSSPositionTryRule, 'position-try');

// https://drafts.csswg.org/css-view-transitions-2/#cssom
export class CSSViewTransitionRule extends CSSRule {
  get navigation(): string {
    return descriptorValue(this[STATE], 'navigation');
  }

  get types(): ReadonlyArray<string> {
    return this[STATE].sameObject('types', () => {
      const text = descriptorValue(this[STATE], 'types');
      return Object.freeze(text === 'none' ? [] : loadValues().tokenValues(text));
    });
  }
}

defineRule(CSSViewTransitionRule, 'view-transition');
