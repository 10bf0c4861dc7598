// Turns one property and its value into declarations of longhands.

import { findGrammar } from './grammar';
import { matchProperty } from './match';
import type { Quirks } from './primitives';
import { findProperty, isCustom, isWideKeyword, type Property, storedNames } from './properties';
import { serializeComponents } from './serialize';
import { shorthandFor } from './shorthands';
import { type Component, isDelim, tokenize } from './tokenize';

export interface Declaration {
  readonly name: string;
  /** Empty if it is an unknown part of `whole`. */
  readonly value: string;
  readonly important: boolean;
  /** Whether the value is as it was written, so that no shorthand can be built from it. */
  readonly verbatim: boolean;
  readonly whole?: UnexpandedShorthand;
}

/** The value of a shorthand that was not expanded. Its longhands share this object. */
export interface UnexpandedShorthand {
  readonly name: string;
  readonly value: string;
  /**
   * Whether it has `var()` or the like, as in `margin: var(--m)`, which browsers keep whole too.
   */
  readonly hasSubstitution: boolean;
}

// The matcher recurses over nesting, and is quadratic in length. Larger values are kept as written.
const MAX_DEPTH = 16;
const MAX_COMPONENTS = 1000;

const NO_QUIRKS: Quirks = { unitlessLengths: false, hashlessColors: false };

function isValidVar({ children: [name, next] }: Component): boolean {
  return (
    name?.type === 'ident' && isCustom(name.value) && (next === undefined || isDelim(next, ','))
  );
}

export function classifyValue(
  components: readonly Component[],
): 'invalid' | 'substitution' | 'large' | 'plain' {
  if (components.some((one) => isDelim(one, '!') || isDelim(one, ';'))) return 'invalid';
  let [count, depth, hasSubstitution] = [0, 0, false];
  for (let level = components; level.length > 0; depth++) {
    const below: Component[] = [];
    for (const component of level) {
      const { type, name, children } = component;
      if (type === 'bad') return 'invalid';
      if (type === 'function' && /^(?:var|env|attr|if|--.+)$/.test(name)) {
        if (name === 'var' && !isValidVar(component)) return 'invalid';
        hasSubstitution = true;
      }
      for (const child of children) below.push(child);
    }
    count += level.length;
    level = below;
  }
  if (hasSubstitution) return 'substitution';
  return count > MAX_COMPONENTS || depth > MAX_DEPTH ? 'large' : 'plain';
}

/** The old names of the `break-*` properties take fewer keywords, and have one of their own. */
function fromLegacyBreak(name: string, keyword: string): string {
  const isPage = name.startsWith('page');
  if (keyword === 'always') return isPage ? 'page' : 'column';
  return (isPage ? /^(?:auto|avoid|left|right)$/ : /^(?:auto|avoid)$/).test(keyword) ? keyword : '';
}

export function toLegacyBreak(name: string, value: string): string {
  if (value === fromLegacyBreak(name, 'always')) return 'always';
  return isWideKeyword(value) ? value : fromLegacyBreak(name, value);
}

export function isLegacyBreak(name: string): boolean {
  return name.startsWith('page-break-') || name.startsWith('-webkit-column-break-');
}

/**
 * Rewrites the values of legacy aliases: `-webkit-border-radius: 1px 2px` means `1px / 2px`, and
 * `page-break-after: always` means `break-after: page`.
 */
function adaptToAlias(name: string, components: readonly Component[]): readonly Component[] {
  const [first, second] = components;
  if (name === '-webkit-border-radius' && components.length === 2)
    return [first, ...tokenize('/'), second];
  if (isLegacyBreak(name) && first.type === 'ident')
    return components.with(0, { ...first, name: fromLegacyBreak(name, first.name) });
  return components;
}

function parseLonghand(
  { name, keywords }: Property,
  components: readonly Component[],
  quirks: Quirks,
): string | undefined {
  if (keywords !== null && components.length === 1 && components[0].type === 'ident')
    return keywords.get(components[0].name);
  if (keywords === null && findGrammar(`'${name}'`) === undefined)
    return serializeComponents(components);
  return matchProperty(name, components, quirks)?.text;
}

// https://drafts.csswg.org/cssom/#parse-a-css-value
/** None, if the property is unknown or the value invalid. `source` is what was tokenized. */
export function parseDeclaration(
  name: string,
  components: readonly Component[],
  source: string,
  important: boolean,
  hasQuirks: boolean,
): Declaration[] {
  const property = findProperty(name);
  if (property === undefined ? !isCustom(name) : components.length === 0) return [];
  const kind = classifyValue(components);
  if (kind === 'invalid') return [];

  const names = storedNames(name);
  const declare = (longhand: string, value: string, verbatim = false): Declaration => ({
    name: longhand,
    value,
    important,
    verbatim,
  });
  const declareWhole = (value: string): Declaration[] => {
    const whole = { name: property!.name, value, hasSubstitution: kind === 'substitution' };
    return names.map((longhand) => ({ ...declare(longhand, '', true), whole }));
  };

  const [first] = components;
  if (components.length === 1 && first.type === 'ident' && isWideKeyword(first.name))
    return names.map((longhand) => declare(longhand, first.name));
  if (property === undefined || kind !== 'plain') {
    const text = first === undefined ? '' : source.slice(first.start, components.at(-1)!.end);
    return names.length > 1 ? declareWhole(text) : [declare(names[0], text, true)];
  }

  const adapted = property.name === name ? components : adaptToAlias(name, components);
  const quirks = hasQuirks ? property : NO_QUIRKS;
  if (names.length === 1) {
    const value = parseLonghand(property, adapted, quirks);
    return value === undefined ? [] : [declare(property.name, value)];
  }
  const values = shorthandFor(property).expand({ property, components: adapted, quirks });
  if (values === undefined) return [];
  if (typeof values === 'string') return declareWhole(values);
  return property.declarationOrder.map((longhand) =>
    declare(longhand, values[names.indexOf(longhand)]),
  );
}
