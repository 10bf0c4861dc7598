// Reads the value definition syntax. A grammar is parsed when a value first needs it.

import { GRAMMARS } from './generated/grammars';
import { readTable } from './properties';

export type Grammar =
  /** By their lower-case forms. */
  | { kind: 'keywords'; words: Set<string> }
  | { kind: 'literal'; text: string }
  | Reference
  /** A function, or with no name a block in square brackets. */
  | { kind: 'function'; name: string; body: Grammar }
  | { kind: 'sequence' | '|' | '||' | '&&'; items: Grammar[] }
  | { kind: 'repeat'; item: Grammar; min: number; max: number; commas: boolean }
  | { kind: 'required'; item: Grammar };

export interface Reference {
  kind: 'reference';
  name: string;
  min: number;
  max: number;
}

const TOKEN = /<[^>]+>|'.'|[\w-]+\(?|\{[\d,]+\}|\|\||&&|\S/g;
const COMBINATORS = ['|', '||', '&&'] as const;
const ENDS = new Set([...COMBINATORS, ']', ')', "']'", undefined]);

function readReference(token: string): Reference {
  const [name, min, max] = token.slice(1, -1).split(/ ?\[|,/);
  const bound = (text: string | undefined, open: number): number =>
    text === undefined || text.includes('∞') ? open : parseFloat(text);
  return { kind: 'reference', name, min: bound(min, -Infinity), max: bound(max, Infinity) };
}

/** One set serves all the keywords among alternatives. */
function mergeKeywords(items: Grammar[]): Grammar[] {
  const words = items.flatMap((item) => (item.kind === 'keywords' ? [...item.words] : []));
  const others = items.filter((item) => item.kind !== 'keywords');
  return words.length > 0 ? [{ kind: 'keywords', words: new Set(words) }, ...others] : others;
}

// https://drafts.csswg.org/css-values-4/#value-defs
function parseGrammar(syntax: string): Grammar {
  const tokens = syntax.match(TOKEN) ?? [];
  let at = 0;

  function combination(level: number): Grammar {
    const kind = COMBINATORS.at(level) ?? 'sequence';
    let items: Grammar[] = [];
    if (kind === 'sequence') {
      while (!ENDS.has(tokens[at])) items.push(multiplied(term()));
    } else {
      do items.push(combination(level + 1));
      while (tokens[at] === kind && ++at);
    }
    if (kind === '|') items = mergeKeywords(items);
    return items.length === 1 ? items[0] : { kind, items };
  }

  function enclosed(): Grammar {
    const body = combination(0);
    at++;
    return body;
  }

  function term(): Grammar {
    const token = tokens[at++];
    if (token === '[') return enclosed();
    if (token === "'['") return { kind: 'function', name: '', body: enclosed() };
    if (token.endsWith('('))
      return { kind: 'function', name: token.slice(0, -1), body: enclosed() };
    if (token.length > 2 && token[0] === '<') return readReference(token);
    if (/^-?[a-z]/i.test(token)) return { kind: 'keywords', words: new Set([token.toLowerCase()]) };
    return { kind: 'literal', text: token.replaceAll("'", '') };
  }

  function multiplied(item: Grammar): Grammar {
    let token = tokens[at] ?? '';
    if (!/^[?*+#!{]/.test(token)) return item;
    at++;
    if (token === '!') return multiplied({ kind: 'required', item });
    const commas = token === '#';
    if (commas && tokens[at]?.[0] === '{') token = tokens[at++];
    let [min, max] = [token === '?' || token === '*' ? 0 : 1, token === '?' ? 1 : Infinity];
    if (token[0] === '{') {
      const [least, most = least] = token.slice(1, -1).split(',');
      [min, max] = [+least, most === '' ? Infinity : +most];
    }
    return multiplied({ kind: 'repeat', item, min, max, commas });
  }

  return combination(0);
}

let syntaxes: Map<string, string> | undefined;
const grammars = new Map<string, Grammar>();

/** A property's name goes in single quotes. */
export function findGrammar(name: string): Grammar | undefined {
  let grammar = grammars.get(name);
  if (grammar !== undefined) return grammar;
  const syntax = (syntaxes ??= readTable(GRAMMARS)).get(name);
  if (syntax !== undefined) grammars.set(name, (grammar = parseGrammar(syntax)));
  return grammar;
}
