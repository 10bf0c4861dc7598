// The structure of style sheets, and the conditions in them. `src/bindings/sheets.rs` has the calls.

import { native } from './binding';

/** By kind. Selectors, queries and layer names are serialized, and `declarations` is source text. */
export interface RuleFields {
  style: { selector: string; declarations: string };
  declarations: { declarations: string };
  media: { queries: string[] };
  supports: { condition: string };
  layer: { name: string };
  layers: { names: string[] };
  scope: { start: string | null; end: string | null };
  container: { conditions: { name: string; query: string }[] };
  'starting-style': object;
  import: { url: string; layer: string | null; supports: string | null; queries: string[] };
  namespace: { prefix: string; url: string };
  property: { name: string; syntax: string; inherits: boolean; initialValue: string | null };
  function: {
    name: string;
    parameters: { name: string; type: string; defaultValue: string | null }[];
    returnType: string;
  };
  keyframes: { name: string; isPrefixed: boolean };
  keyframe: { selector: string; declarations: string };
  page: { selector: string; declarations: string };
  'font-feature-values': { families: string[] };
  descriptors: { keyword: string; name: string; declarations: string };
}

export type RuleKind = keyof RuleFields;

export type ParsedRule<Kind extends RuleKind = RuleKind> = {
  [One in Kind]: { kind: One; rules?: ParsedRule[] } & RuleFields[One];
}[Kind];

/**
 * Where a rule stands: the kinds of the rules around it, outermost first; each namespace prefix
 * followed by its URL; and whether the document is HTML, whose selectors are written in lower case.
 */
export type RuleContext = [ancestors: RuleKind[], namespaces: string[], isHTML: boolean];

export function parseSheet(text: string, isHTML: boolean): ParsedRule[] {
  return JSON.parse(native.parseStyleSheet(text, isHTML)) as ParsedRule[];
}

export function parseRule(text: string, context: RuleContext): ParsedRule | null {
  return JSON.parse(native.parseCssRule(text, ...context) ?? 'null') as ParsedRule | null;
}

export function canonicalSelectors(text: string, context: RuleContext): string | null {
  return native.canonicalSelectors(text, ...context);
}

export function canonicalKeyframeSelectors(text: string): string | null {
  return native.canonicalKeyframeSelectors(text);
}

export function canonicalPageSelector(text: string): string | null {
  return native.canonicalPageSelector(text);
}

export function canonicalMediaQueries(text: string): string[] {
  return text === '' ? [] : native.canonicalMediaQueries(text);
}

export function matchesMedia(text: string, width: number, height: number): boolean {
  return native.matchesMedia(text, width, height);
}

export function supportsCondition(
  text: string,
  isValid: (property: string, value: string) => boolean,
): boolean {
  return native.supportsCondition(text, isValid);
}
