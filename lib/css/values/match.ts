// Matches component values against a grammar. Each step returns every index at which it can end,
// with only the preferred match for each, so no input takes exponential time.

import { canonicalText } from './canonical';
import { findGrammar, type Grammar, type Reference } from './grammar';
import { type Part, textOf } from './part';
import { matchPrimitive, type Quirks } from './primitives';
import { findProperty } from './properties';
import { type Component, isDelim } from './tokenize';

interface Match {
  readonly end: number;
  readonly parts: readonly Part[];
}

interface Input extends Quirks {
  readonly components: readonly Component[];
}

type Of<Kind> = Grammar & { kind: Kind };

const NONE: readonly Match[] = [];
const COMMA: Grammar = { kind: 'literal', text: ',' };

function word(text: string, at: number, name = ''): Match[] {
  return [{ end: at + 1, parts: [{ name, text, parts: [] }] }];
}

function add(matches: Match[], candidate: Match): void {
  if (!matches.some(({ end }) => end === candidate.end)) matches.push(candidate);
}

function extend(matches: readonly Match[], grammar: Grammar, input: Input): Match[] {
  const longer: Match[] = [];
  for (const { end, parts } of matches) {
    for (const next of match(grammar, input, end))
      add(longer, { end: next.end, parts: parts.concat(next.parts) });
  }
  return longer;
}

/** A grammar's comma is omitted along with the terms on one side of it: `a?, b` matches `b`. */
function matchComma({ components }: Input, at: number): readonly Match[] {
  if (at === 0 || at === components.length || isDelim(components[at - 1], ','))
    return [{ end: at, parts: [] }];
  return isDelim(components[at], ',') && at + 1 < components.length ? word(',', at) : NONE;
}

function matchRepeat({ item, min, max, commas }: Of<'repeat'>, input: Input, at: number): Match[] {
  let latest: Match[] = [{ end: at, parts: [] }];
  const found = min === 0 ? [...latest] : [];
  const reached = new Set<number>();
  for (let count = 1; count <= max && latest.length > 0; count++) {
    if (commas && count > 1) {
      latest = latest.filter(({ end }) => isDelim(input.components[end], ','));
      latest = extend(latest, COMMA, input);
    }
    latest = extend(latest, item, input).filter(({ end }) => !reached.has(end));
    if (count < min) continue;
    for (const { end } of latest) reached.add(end);
    found.push(...latest);
  }
  return found.reverse().filter(({ end }, index) => end > at || index === found.length - 1);
}

/** The parts come out in the grammar's order, which is the canonical one. */
function matchAnyOrder({ kind, items }: Of<'||' | '&&'>, input: Input, start: number): Match[] {
  const found: Match[] = [];
  const tried = new Set<number>();
  const chosen: (readonly Part[])[] = items.map(() => []);
  const memo: (readonly Match[] | undefined)[] = [];
  const itemAt = (index: number, at: number): readonly Match[] =>
    (memo[(at - start) * items.length + index] ??= match(items[index], input, at));

  function visit(at: number, used: number): void {
    const state = at * 2 ** items.length + used;
    if (tried.has(state)) return;
    tried.add(state);
    let isComplete = kind === '&&' || used !== 0;
    for (let index = 0; index < items.length; index++) {
      if (used & (1 << index)) continue;
      const matches = itemAt(index, at);
      if (kind === '&&' && !matches.some(({ end }) => end === at)) isComplete = false;
      for (const { end, parts } of matches) {
        if (end === at) continue;
        chosen[index] = parts;
        visit(end, used | (1 << index));
        chosen[index] = [];
      }
    }
    if (isComplete) add(found, { end: at, parts: chosen.flat() });
  }

  visit(start, 0);
  return found;
}

function matchFunction({ name, body }: Of<'function'>, input: Input, at: number): readonly Match[] {
  const component = input.components.at(at);
  const isWanted =
    name === ''
      ? component?.type === 'block' && component.value === '['
      : component?.type === 'function' && component.name === name.toLowerCase();
  if (!isWanted) return NONE;
  const components = component!.children;
  const unitlessLengths = input.unitlessLengths && name === 'rect';
  const inside = match(body, { components, unitlessLengths, hashlessColors: false }, 0);
  const parts = inside.find(({ end }) => end === components.length)?.parts;
  if (parts === undefined) return NONE;
  const text = name === '' ? `[${textOf(parts)}]` : `${name}(${textOf(parts)})`;
  return [{ end: at + 1, parts: [{ name: '', text, parts }] }];
}

function matchReference(reference: Reference, input: Input, at: number): readonly Match[] {
  const { name } = reference;
  const component = input.components.at(at);
  const primitive = component && matchPrimitive(reference, component, input);
  if (primitive) return word(primitive, at, name);

  const grammar = findGrammar(name);
  const keywords = name[0] === "'" && findProperty(name.slice(1, -1))?.keywords;
  const usesKeywordList = keywords && component?.type === 'ident';
  const found =
    usesKeywordList && keywords.has(component.name)
      ? word(keywords.get(component.name)!, at, name)
      : [];
  for (const { end, parts } of grammar === undefined ? NONE : match(grammar, input, at)) {
    if (usesKeywordList && end === at + 1) continue;
    if (end === at) found.push({ end, parts });
    else found.push({ end, parts: [{ name, text: canonicalText(name, parts), parts }] });
  }
  return found;
}

function match(grammar: Grammar, input: Input, at: number): readonly Match[] {
  const component = input.components.at(at);
  switch (grammar.kind) {
    case 'keywords':
      return component?.type === 'ident' && grammar.words.has(component.name)
        ? word(component.name, at)
        : NONE;
    case 'literal':
      if (grammar.text === ',') return matchComma(input, at);
      return component?.value === grammar.text && /^(?:delim|number)$/.test(component.type)
        ? word(grammar.text + component.name, at)
        : NONE;
    case 'reference':
      return matchReference(grammar, input, at);
    case 'function':
      return matchFunction(grammar, input, at);
    case 'repeat':
      return matchRepeat(grammar, input, at);
    case 'required':
      return match(grammar.item, input, at).filter(({ end }) => end > at);
    case 'sequence': {
      let matches: Match[] = [{ end: at, parts: [] }];
      for (const item of grammar.items) matches = extend(matches, item, input);
      return matches;
    }
    case '|': {
      const found: Match[] = [];
      for (const item of grammar.items) for (const one of match(item, input, at)) add(found, one);
      return found;
    }
    default:
      return matchAnyOrder(grammar as Of<'||'>, input, at);
  }
}

/** The whole of a value as a property's, or `undefined` if it is invalid. */
export function matchProperty(
  name: string,
  components: readonly Component[],
  { unitlessLengths, hashlessColors }: Quirks,
): Part | undefined {
  const reference: Reference = { kind: 'reference', name: `'${name}'`, min: 0, max: 0 };
  const matches = matchReference(reference, { components, unitlessLengths, hashlessColors }, 0);
  return matches.find(({ end }) => end === components.length)?.parts[0];
}

/** The whole of a value as one of a type, such as `length`, or `undefined` if it is not. */
export function matchType(name: string, components: readonly Component[]): Part | undefined {
  const reference: Reference = { kind: 'reference', name, min: -Infinity, max: Infinity };
  const input = { components, unitlessLengths: false, hashlessColors: false };
  return matchReference(reference, input, 0).find(({ end }) => end === components.length)?.parts[0];
}
