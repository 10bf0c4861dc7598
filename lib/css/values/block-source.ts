// Declarations as text that means the same when it is read again, which `cssText` does not always.

import type { Block } from './block';
import type { UnexpandedShorthand } from './declaration';
import { serializeIdentifier } from './serialize';
import { isDelim, preprocess, tokenize } from './tokenize';

/** Whether a text leaves no bracket, string or comment open, so that more can follow it. */
export function isSelfContained(text: string): boolean {
  const last = tokenize(preprocess(`${text};`)).at(-1);
  return isDelim(last, ';') && last!.start === preprocess(text).length;
}

/**
 * After `margin: var(--m)` and then `margin-top: 0`, `cssText` has no value for the other sides.
 * This keeps the shorthand, before the longhands that override it.
 */
export function blockSource(block: Block): string {
  const [shorthands, longhands]: string[][] = [[], []];
  const seen = new Set<UnexpandedShorthand>();
  for (const { name, value, important, whole } of block.values()) {
    if (whole !== undefined && seen.has(whole)) continue;
    if (whole !== undefined) seen.add(whole);
    const text = `${serializeIdentifier(whole?.name ?? name)}: ${whole?.value ?? value}`;
    if (isSelfContained(text))
      (whole ? shorthands : longhands).push(important ? `${text} !important` : text);
  }
  return [...shorthands, ...longhands].join('; ');
}
