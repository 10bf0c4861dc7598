// The at-rules that only say when or where the rules in them apply.

import { CSSConditionRule, CSSGroupingRule, CSSRule } from '../css-rule';
import { type MediaList, MediaState } from '../media-list';
import { defineRule } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE } from '../state-slot';

export function mediaOf(rule: RuleState<'media' | 'import'>): MediaList {
  const update = (queries: string[]): void => {
    rule.data.queries = queries;
    rule.changed();
  };
  return rule.sameObject('media', () => new MediaState(rule.data.queries, update).object);
}

// https://drafts.csswg.org/css-conditional-3/#the-cssmediarule-interface
export class CSSMediaRule extends CSSConditionRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'media'>;

  get media(): MediaList {
    return mediaOf(this[STATE]);
  }

  set media(mediaText: string) {
    this.media.mediaText = mediaText;
  }
}

defineRule(CSSMediaRule, 'media', CSSRule.MEDIA_RULE);

// https://drafts.csswg.org/css-conditional-3/#the-csssupportsrule-interface
export class CSSSupportsRule extends CSSConditionRule {}

defineRule(CSSSupportsRule, 'supports', CSSRule.SUPPORTS_RULE);

export interface CSSContainerCondition {
  name: string;
  query: string;
}

// https://drafts.csswg.org/css-conditional-5/#the-csscontainerrule-interface
export class CSSContainerRule extends CSSConditionRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'container'>;

  get containerName(): string {
    const { conditions } = this[STATE].data;
    return conditions.length === 1 ? conditions[0].name : '';
  }

  get containerQuery(): string {
    const { conditions } = this[STATE].data;
    return conditions.length === 1 ? conditions[0].query : '';
  }

  get conditions(): ReadonlyArray<CSSContainerCondition> {
    const copy = (): CSSContainerCondition[] =>
      this[STATE].data.conditions.map((condition) => ({ ...condition }));
    return this[STATE].sameObject('conditions', () => Object.freeze(copy()));
  }
}

defineRule(CSSContainerRule, 'container');

// https://drafts.csswg.org/css-cascade-5/#the-csslayerblockrule-interface
export class CSSLayerBlockRule extends CSSGroupingRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'layer'>;

  get name(): string {
    return this[STATE].data.name;
  }
}

defineRule(CSSLayerBlockRule, 'layer');

// https://drafts.csswg.org/css-cascade-6/#the-cssscoperule-interface
export class CSSScopeRule extends CSSGroupingRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'scope'>;

  get start(): string | null {
    return this[STATE].data.start;
  }

  get end(): string | null {
    return this[STATE].data.end;
  }
}

defineRule(CSSScopeRule, 'scope');

// https://drafts.csswg.org/css-transitions-2/#the-cssstartingstylerule-interface
export class CSSStartingStyleRule extends CSSGroupingRule {}

defineRule(CSSStartingStyleRule, 'starting-style');
