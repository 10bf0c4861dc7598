// The `style` of a rule.

import { defineInterface, type Interface } from '../../webidl/interface';
import {
  CSSStyleDeclaration,
  defineDeclarationAccessors,
  wrapDeclarations,
} from '../css-style-declaration';
import type { DeclarationSource } from '../declaration-source';
import { loadValues } from '../load-values';
import type { CSSRule } from './css-rule';
import { ruleObject } from './rule-objects';
import type { RuleState } from './rule-state';

class RuleDeclarations implements DeclarationSource {
  private readonly rule: RuleState;

  constructor(rule: RuleState) {
    this.rule = rule;
  }

  get length(): number {
    return this.rule.block.size;
  }

  get text(): string {
    return loadValues().serializeBlock(this.rule.block);
  }

  get parentRule(): CSSRule {
    return ruleObject(this.rule);
  }

  item(index: number): string | null {
    return loadValues().namesOf(this.rule.block)[index] ?? null;
  }

  value(name: string): string {
    return loadValues().propertyValue(this.rule.block, name);
  }

  isImportant(name: string): boolean {
    return loadValues().isImportant(this.rule.block, name);
  }

  set(name: string, value: string, important: boolean): void {
    const { block, dialect, mode } = this.rule;
    const changed =
      value === ''
        ? loadValues().withoutProperty(block, name)
        : loadValues().withRuleDeclaration(dialect, block, name, value, important, mode.quirks);
    if (changed !== null) this.rule.block = changed;
  }

  replace(text: string): void {
    const { dialect, mode } = this.rule;
    this.rule.block = loadValues().parseRuleBlock(dialect, text, mode.quirks);
  }
}

export function styleOf<Style extends CSSStyleDeclaration = CSSStyleDeclaration>(
  rule: RuleState,
  { prototype }: Interface<Style> = CSSStyleDeclaration as never,
): Style {
  return rule.sameObject('style', () => wrapDeclarations(new RuleDeclarations(rule), prototype));
}

/** For a subclass of CSSStyleDeclaration. `names` has spaces between. */
export function defineDescriptors(target: Interface, names: string): void {
  defineInterface(target);
  defineDeclarationAccessors(target.prototype, names.split(/\s+/));
}

export function descriptorValue(rule: RuleState, name: string): string {
  return rule.block.get(name)?.value ?? '';
}
