// The parses of `src/bindings/sanitize.rs`, which also attach declarative shadow roots.

import { native } from './binding';
import { fromNative } from './errors';
import type { ParserSettings } from './html';
import { packLimits } from './limits';
import type { Store } from './store';

/** `only`, `with` and `without` speak of the attributes of the element that was named last. */
export type RuleKind =
  | 'keep'
  | 'remove'
  | 'replace'
  | 'only'
  | 'with'
  | 'without'
  | 'attribute'
  | 'instruction'
  | 'other elements'
  | 'other attributes'
  | 'other instructions'
  | 'data attributes'
  | 'comments'
  | 'javascript URLs';

/** A rule for `src/sanitize/policy.rs`. It is empty for a name that no parse can make. */
export function writeRule(kind: RuleKind, namespace: string | null = null, name = ''): string {
  if (name.includes('\0') || namespace?.includes('\0')) return '';
  return `${kind}\0${namespace ?? ''}\0${name}\0`;
}

/** A buffer whose first node is the parsed document. With no rules, all is kept. */
export function parseSanitizedToBuffer(
  markup: string,
  rules: string | undefined,
  settings: ParserSettings,
): ArrayBuffer {
  try {
    return native.parseSanitizedDocument(markup, rules, settings.scripting, packLimits(settings));
  } catch (error) {
    throw fromNative(error, settings);
  }
}

/** Adds a fragment parsed for a context element of the store. */
export function addSanitizedFragment(
  store: Store,
  context: number,
  markup: string,
  rules: string | undefined,
  { quirks, settings, inert }: { quirks: boolean; settings: ParserSettings; inert: boolean },
): number {
  try {
    return native.parseSanitizedFragment(
      store.buffer,
      store,
      context,
      markup,
      rules,
      quirks,
      settings.scripting,
      packLimits(settings),
      inert,
    );
  } catch (error) {
    throw fromNative(error, settings);
  }
}
