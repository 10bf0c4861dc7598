// A configuration as the text that the native side compiles.

import { writeRule, type RuleKind } from '../../native/sanitize';
import { copyOf, type Configuration, type ElementEntry } from './configuration';
import { removeUnsafe } from './modifiers';
import type { Name } from './names';

function writeAll(kind: RuleKind, names: Iterable<Name> = []): string {
  let rules = '';
  for (const { namespace, name } of names) rules += writeRule(kind, namespace, name);
  return rules;
}

function writeIf(kind: RuleKind, applies: boolean): string {
  return applies ? writeRule(kind) : '';
}

function writeAllowed({ namespace, name, attributes, removeAttributes }: ElementEntry): string {
  const rule = writeRule('keep', namespace, name);
  if (rule === '') return '';
  const own = writeIf('only', attributes !== undefined) + writeAll('with', attributes);
  return rule + own + writeAll('without', removeAttributes);
}

export function rulesOf(configuration: Configuration): string {
  const { elements, attributes, instructions } = configuration;
  return [
    elements.allows
      ? Array.from(elements.names, writeAllowed).join('')
      : writeAll('remove', elements.names),
    writeAll('replace', configuration.replaced),
    writeAll('attribute', attributes.names),
    writeAll('instruction', instructions.names),
    writeIf('other elements', !elements.allows),
    writeIf('other attributes', !attributes.allows),
    writeIf('other instructions', !instructions.allows),
    writeIf('data attributes', configuration.dataAttributes),
    writeIf('comments', configuration.comments),
    writeIf('javascript URLs', configuration.javascriptURLs),
  ].join('');
}

const MAX_REMEMBERED = 16;
/** Safe rules by the rules they came from, so `setHTML` in a loop runs `removeUnsafe` once. */
const safeRules = new Map<string, string>();

/** The rules of what `removeUnsafe` would leave. */
export function safeRulesOf(configuration: Configuration): string {
  const key = rulesOf(configuration);
  let rules = safeRules.get(key);
  if (rules === undefined) {
    const copy = copyOf(configuration);
    removeUnsafe(copy);
    if (safeRules.size === MAX_REMEMBERED) safeRules.clear();
    safeRules.set(key, (rules = rulesOf(copy)));
  }
  return rules;
}
