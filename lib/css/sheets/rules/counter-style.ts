import { parseRule } from '../../../native/sheets';
import { toDOMString } from '../../../webidl/conversions';
import { loadValues } from '../../load-values';
import type { Block } from '../../values';
import { CSSRule } from '../css-rule';
import { descriptorValue } from '../rule-declarations';
import { defineRule } from '../rule-objects';
import type { RuleState } from '../rule-state';
import { STATE } from '../state-slot';

const DESCRIPTORS = {
  additiveSymbols: 'additive-symbols',
  fallback: 'fallback',
  negative: 'negative',
  pad: 'pad',
  prefix: 'prefix',
  range: 'range',
  speakAs: 'speak-as',
  suffix: 'suffix',
  symbols: 'symbols',
  system: 'system',
} as const;

export interface CSSCounterStyleRule {
  additiveSymbols: string;
  fallback: string;
  negative: string;
  pad: string;
  prefix: string;
  range: string;
  speakAs: string;
  suffix: string;
  symbols: string;
  system: string;
}

// https://drafts.csswg.org/css-counter-styles-3/#the-csscounterstylerule-interface
export class CSSCounterStyleRule extends CSSRule {
  /** @internal */
  declare readonly [STATE]: RuleState<'descriptors'>;

  get name(): string {
    return this[STATE].data.name;
  }

  set name(value: string) {
    const name = loadValues().serializeIdentifier(toDOMString(value));
    const parsed = parseRule(`@counter-style ${name} {}`, [[], [], true]);
    if (parsed?.kind === 'descriptors') this[STATE].data.name = parsed.name;
  }
}

function algorithmOf(block: Block): string {
  return block.get('system')?.value.split(' ')[0] ?? 'symbolic';
}

// https://drafts.csswg.org/css-counter-styles-3/#counter-style-symbols
/** A setter may not change the algorithm, or give it symbols that it cannot use. */
function allows(old: Block, changed: Block, name: string): boolean {
  const algorithm = algorithmOf(changed);
  if (algorithm !== algorithmOf(old)) return false;
  if (!name.endsWith('symbols')) return true;
  if (name === 'symbols' && (algorithm === 'alphabetic' || algorithm === 'numeric'))
    return loadValues().tokenValues(changed.get(name)!.value).length >= 2;
  return algorithm !== 'extends';
}

for (const [member, name] of Object.entries(DESCRIPTORS)) {
  Object.defineProperty(CSSCounterStyleRule.prototype, member, {
    get(this: CSSCounterStyleRule) {
      return descriptorValue(this[STATE], name);
    },
    set(this: CSSCounterStyleRule, value: unknown) {
      const text = toDOMString(value);
      const { block, dialect } = this[STATE];
      const changed = loadValues().withRuleDeclaration(dialect, block, name, text, false, false);
      if (changed !== null && allows(block, changed, name)) this[STATE].block = changed;
    },
    configurable: true,
  });
}

defineRule(CSSCounterStyleRule, 'counter-style', CSSRule.COUNTER_STYLE_RULE);
