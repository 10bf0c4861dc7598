// The blocks of at-rules, which take descriptors, or only some of the properties.

import { type Block, readDeclarations, toBlock, withDeclarations } from './block';
import { type Declaration, parseDeclaration } from './declaration';
import { parseDescriptor } from './descriptors';
import { isCustom } from './properties';
import { type Component, preprocess, tokenize } from './tokenize';

/** Those that a keyframe cannot set. */
const ANIMATION_PROPERTY = /^(?:-webkit-)?animation(?:$|-(?!timing-function|composition))/;

const POSITION_TRY_PROPERTY =
  /^(?:(?:margin|inset)(?:-(?:top|right|bottom|left|(?:block|inline)(?:-start|-end)?))?|top|right|bottom|left|(?:min-|max-)?(?:width|height|(?:block|inline)-size)|(?:align|justify|place)-self|position-(?:anchor|area))$/;

/** `dialect` is the keyword of the block's at-rule, `keyframe`, or `style` for all the properties. */
function parseInDialect(
  dialect: string,
  name: string,
  components: readonly Component[],
  source: string,
  important: boolean,
  hasQuirks: boolean,
): Declaration[] {
  if (important && dialect !== 'style' && dialect !== 'page') return [];
  const value = parseDescriptor(dialect, name, components, source);
  if (value !== undefined) return [{ name, value, important, verbatim: true }];
  const isAllowed =
    dialect === 'style' ||
    (dialect === 'keyframe' && !ANIMATION_PROPERTY.test(name)) ||
    (dialect === 'page' && !isCustom(name)) ||
    (dialect === 'function' && isCustom(name)) ||
    (dialect === 'position-try' && POSITION_TRY_PROPERTY.test(name));
  return isAllowed ? parseDeclaration(name, components, source, important, hasQuirks) : [];
}

export function parseRuleBlock(dialect: string, text: string, hasQuirks: boolean): Block {
  const source = preprocess(text);
  const declarations = readDeclarations(source).flatMap(({ name, value, important }) =>
    parseInDialect(dialect, name, value, source, important, hasQuirks),
  );
  // Outside quirks mode, Chromium leaves just two in their order, even if only the first is important.
  const [first, second] = declarations;
  const keepsOrder =
    !hasQuirks && declarations.length === 2 && first.name !== second.name && second.name !== 'all';
  return keepsOrder ? new Map(declarations.map((one) => [one.name, one])) : toBlock(declarations);
}

/** `null` if nothing changes. */
export function withRuleDeclaration(
  dialect: string,
  block: Block,
  name: string,
  value: string,
  important: boolean,
  hasQuirks: boolean,
): Block | null {
  const source = preprocess(value);
  const parsed = parseInDialect(dialect, name, tokenize(source), source, important, hasQuirks);
  return withDeclarations(block, parsed);
}
