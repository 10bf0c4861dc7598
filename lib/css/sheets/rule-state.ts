import type { ParsedRule, RuleContext, RuleKind } from '../../native/sheets';
import { loadValues } from '../load-values';
import type { Block } from '../values';
import type { CSSRule } from './css-rule';
import type { SheetMode, SheetState } from './sheet-state';

export type RuleParent = RuleState | SheetState;

// https://drafts.csswg.org/cssom/#css-rules
/** Rules nest only as deep as the parser lets them, so code may recurse on them. */
export class RuleState<Kind extends RuleKind = RuleKind> {
  /** Setters change its fields. */
  readonly data: ParsedRule<Kind>;
  readonly rules: RuleState[];
  readonly mode: SheetMode;
  /** What its declarations may be: `style`, `keyframe`, or the keyword of an at-rule. */
  readonly dialect: string;
  /** Among the top-level rules that its sheet has had. */
  readonly serial: number;
  /** `null` once it is deleted. */
  parent: RuleParent | null;
  object: CSSRule | null = null;
  /** Of a top-level rule, the text that the cascade reads, until something in it changes. */
  source: string | null = null;
  /** Whether `block` no longer is what `data.declarations` says. */
  hasChangedBlock = false;
  private parsedBlock: Block | null = null;
  private sameObjects: Map<string, unknown> | null = null;

  constructor(data: ParsedRule<Kind>, parent: RuleParent) {
    const { rules = [] } = data;
    data.rules = undefined;
    this.data = data;
    this.parent = parent;
    this.mode = parent.mode;
    this.dialect = dialectOf(data as ParsedRule, parent);
    this.serial = parent instanceof RuleState ? 0 : ++parent.ruleCount;
    this.rules = toRuleStates(rules, this as RuleState);
  }

  /** The declarations are parsed when they are first needed. */
  get block(): Block {
    const { declarations } = this.data as { declarations: string };
    const { dialect, mode } = this;
    return (this.parsedBlock ??= loadValues().parseRuleBlock(dialect, declarations, mode.quirks));
  }

  set block(block: Block) {
    this.parsedBlock = block;
    this.hasChangedBlock = true;
    this.changed();
  }

  get sheet(): SheetState | null {
    return this.parent instanceof RuleState ? this.parent.sheet : this.parent;
  }

  changed(): void {
    this.source = null;
    this.parent?.changed();
  }

  // https://webidl.spec.whatwg.org/#SameObject
  sameObject<T>(member: string, create: () => T): T {
    const objects = (this.sameObjects ??= new Map<string, unknown>());
    if (!objects.has(member)) objects.set(member, create());
    return objects.get(member) as T;
  }
}

function dialectOf(data: ParsedRule, parent: RuleParent): string {
  // A margin box reads as its page does, and a conditional rule in a function as the function.
  if (parent instanceof RuleState && /^(?:page|function)$/.test(parent.dialect))
    return parent.dialect;
  if (data.kind === 'descriptors') return data.keyword;
  return /^(?:keyframe|page|function)$/.test(data.kind) ? data.kind : 'style';
}

/** The parser leaves the checks that depend on the values of declarations. */
function isValid(rule: RuleState): boolean {
  const { data } = rule;
  if (data.kind === 'declarations') return rule.block.size > 0;
  if (data.kind !== 'property' || data.initialValue === null) return true;
  return loadValues().isInitialValue(data.syntax, data.initialValue);
}

/** Leaves out the invalid rules. */
export function toRuleStates(rules: ParsedRule[], parent: RuleParent): RuleState[] {
  return rules.map((data) => new RuleState(data, parent)).filter(isValid);
}

/** Where a child of `parent` stands. */
export function contextInside(parent: RuleParent | null, { isHTML }: SheetMode): RuleContext {
  const ancestors: RuleKind[] = [];
  let above = parent;
  for (; above instanceof RuleState; above = above.parent) ancestors.push(above.data.kind);
  return [ancestors.reverse(), above?.namespaces ?? [], isHTML];
}
