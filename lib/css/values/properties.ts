import { INITIAL_VALUES, PROPERTIES } from './generated/properties';

export interface Property {
  readonly name: string;
  /** What quirks mode allows in it. */
  readonly unitlessLengths: boolean;
  readonly hashlessColors: boolean;
  /** Empty for a longhand. */
  readonly longhands: readonly string[];
  /** The same, in the order in which a value other than a CSS-wide keyword declares them. */
  readonly declarationOrder: readonly string[];
  /** The only keywords that can stand alone, with their canonical forms. */
  readonly keywords: ReadonlyMap<string, string> | null;
}

/** A generated table, by the first field of each line. */
export function readTable(table: string): Map<string, string> {
  const rows = new Map<string, string>();
  for (const line of table.split('\n')) {
    const end = line.indexOf(';');
    rows.set(line.slice(0, end), line.slice(end + 1));
  }
  return rows;
}

const rows = readTable(PROPERTIES);
const properties = new Map<string, Property>();

export function propertyNames(): Iterable<string> {
  return rows.keys();
}

function readKeywords(list: string): Map<string, string> {
  const pairs = list.split(',').map((entry) => entry.split('='));
  return new Map(pairs.map(([keyword, canonical]) => [keyword, canonical ?? keyword]));
}

/** An alias gives the property that it stands for. */
export function findProperty(name: string): Property | undefined {
  let property = properties.get(name);
  if (property !== undefined || !rows.has(name)) return property;
  const [kind, detail, list, order] = rows.get(name)!.split(';');
  const longhands = kind === 'shorthand' ? list.split(' ') : [];
  property =
    kind === 'alias'
      ? findProperty(detail)!
      : {
          name,
          unitlessLengths: detail.includes('u'),
          hashlessColors: detail.includes('h'),
          longhands,
          declarationOrder: order ? order.split(' ') : longhands,
          keywords: kind === 'closed' ? readKeywords(list) : null,
        };
  properties.set(name, property);
  return property;
}

export function isCustom(name: string): boolean {
  return name.length > 2 && name.startsWith('--');
}

/** The names under which a block holds a property. None, if it is unknown. */
export function storedNames(name: string): readonly string[] {
  const property = findProperty(name);
  if (property === undefined) return isCustom(name) ? [name] : [];
  return property.longhands.length > 0 ? property.longhands : [property.name];
}

let shorthands: Map<string, Property[]> | undefined;

/** The shorthands that set a longhand, the widest first. */
export function shorthandsOf(longhand: string): readonly Property[] {
  if (shorthands === undefined) {
    shorthands = new Map();
    const all = [...rows].filter(([, row]) => row.startsWith('shorthand'));
    const widestFirst = all
      .map(([name]) => findProperty(name)!)
      .sort((a, b) => b.longhands.length - a.longhands.length);
    for (const shorthand of widestFirst) {
      for (const name of shorthand.longhands)
        shorthands.set(name, [...(shorthands.get(name) ?? []), shorthand]);
    }
  }
  return shorthands.get(longhand) ?? [];
}

let initialValues: Map<string, string> | undefined;

export function initialValue(longhand: string): string {
  return (initialValues ??= readTable(INITIAL_VALUES)).get(longhand) ?? 'initial';
}

const mentions = new Map<string, RegExp>();

/** False only if the text cannot set the property, which is far cheaper to learn than its value. */
export function mayDeclare(text: string, name: string): boolean {
  let pattern = mentions.get(name);
  if (pattern === undefined) {
    const property = findProperty(name);
    if (property === undefined) return isCustom(name);
    const [first] = storedNames(name);
    const setters = [first, ...shorthandsOf(first).map((shorthand) => shorthand.name)];
    const targets = new Set(setters.map((setter) => `alias;${setter}`));
    for (const [alias, row] of rows) if (targets.has(row)) setters.push(alias);
    pattern = new RegExp(`${setters.join('|')}|\\ball\\b|\\\\`, 'i');
    mentions.set(name, pattern);
  }
  return pattern.test(text);
}

/** The keywords that every property takes. */
export function isWideKeyword(text: string): boolean {
  return /^(?:initial|inherit|unset|revert(?:-layer|-rule)?)$/.test(text);
}
