// Chooses an interface for each rule, and makes the rule's one object.

import { defineInterface, type Interface } from '../../webidl/interface';
import { createPlatformObject } from '../../webidl/platform-object';
import type { CSSRule } from './css-rule';
import type { RuleParent, RuleState } from './rule-state';
import { withState } from './state-slot';

const interfaces = new Map<string, { prototype: CSSRule; type: number }>();

/** `key` is what `keyOf` gives. A newer interface has no `type` of its own. */
export function defineRule(target: Interface<CSSRule>, key: string, type = 0): void {
  defineInterface(target);
  interfaces.set(key, { prototype: target.prototype, type });
}

function keyOf({ data, dialect }: RuleState): string {
  if (data.kind === 'descriptors') return dialect === 'page' ? 'margin' : dialect;
  return data.kind === 'declarations' ? `${dialect} declarations` : data.kind;
}

export function ruleTypeOf(rule: RuleState): number {
  return interfaces.get(keyOf(rule))!.type;
}

export interface ChildRules {
  readonly length: number;
  item(index: number): CSSRule | null;
}

/** The indexed properties of a list of rules. */
export function childRules(parent: RuleParent): ChildRules {
  return {
    get length() {
      return parent.rules.length;
    },
    item: (index) => (index < parent.rules.length ? ruleObject(parent.rules[index]) : null),
  };
}

export function ruleObject(rule: RuleState): CSSRule {
  if (rule.object !== null) return rule.object;
  const { prototype } = interfaces.get(keyOf(rule))!;
  const object =
    rule.data.kind === 'keyframes'
      ? createPlatformObject(prototype, childRules(rule))
      : (Object.create(prototype) as CSSRule);
  return (rule.object = withState(object, rule));
}
