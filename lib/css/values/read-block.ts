import { type Block, isExemptFromAll, namesOf } from './block';
import { type Declaration, isLegacyBreak, toLegacyBreak } from './declaration';
import { isLogicalPhysicalPair, isLogical } from './logical';
import {
  findProperty,
  isCustom,
  isWideKeyword,
  type Property,
  shorthandsOf,
  storedNames,
} from './properties';
import { serializeIdentifier } from './serialize';
import { shorthandFor } from './shorthands';

/** The declaration that decides a longhand: its own, or that of `all`. */
function deciding(block: Block, name: string): Declaration | undefined {
  const [own, all] = [block.get(name), block.get('all')];
  if (all === undefined || isExemptFromAll(name)) return own;
  if (own === undefined) return all;
  if (own.important !== all.important) return own.important ? own : all;
  return namesOf(block).indexOf(name) > namesOf(block).indexOf('all') ? own : all;
}

function shorthandValue(property: Property, found: (Declaration | undefined)[]): string {
  if (found.some((one) => one === undefined || one.important !== found[0]!.important)) return '';
  const declarations = found as Declaration[];
  const { whole } = declarations[0];
  if (whole?.name === property.name && declarations.every((one) => one.whole === whole))
    return whole.value;
  if (declarations.some(({ verbatim }) => verbatim)) return '';

  const values = declarations.map(({ value }) => value);
  const shorthand = shorthandFor(property);
  const wide = values.filter(isWideKeyword);
  if (wide.length === values.length && new Set(wide).size === 1) return wide[0];
  if (wide.some((keyword) => keyword !== 'initial' || !shorthand.leavesInitial)) return '';
  return shorthand.join(values, property);
}

// https://drafts.csswg.org/cssom/#dom-cssstyledeclaration-getpropertyvalue
export function propertyValue(block: Block, name: string): string {
  const property = findProperty(name);
  if (property === undefined) return block.get(name)?.value ?? '';
  // `font-variant` is a shorthand, but in `@font-face` it is a descriptor.
  if (property.longhands.length > 0 && !block.has(name))
    return shorthandValue(
      property,
      property.longhands.map((longhand) => deciding(block, longhand)),
    );
  const value = deciding(block, property.name)?.value ?? '';
  return isLegacyBreak(name) ? toLegacyBreak(name, value) : value;
}

export function isImportant(block: Block, name: string): boolean {
  const names = storedNames(name);
  return names.length > 0 && names.every((longhand) => deciding(block, longhand)?.important);
}

/**
 * Whether writing the longhands as one shorthand would move one past its logical or physical
 * counterpart, as with a `margin-block-start` between `margin-top` and `margin-left`.
 */
function isInterleaved(block: Block, { longhands }: Property): boolean {
  const names = namesOf(block);
  const places = longhands.map((longhand) => names.indexOf(longhand));
  return names
    .slice(Math.min(...places), Math.max(...places))
    .some((name) => longhands.some((longhand) => isLogicalPhysicalPair(name, longhand)));
}

// https://drafts.csswg.org/cssom/#serialize-a-css-declaration-block
export function serializeBlock(block: Block): string {
  const texts: string[] = [];
  const written = new Set<string>();
  const hasLogical = [...block.keys()].some(isLogical);
  const unwritten = (name: string): Declaration | undefined =>
    written.has(name) ? undefined : block.get(name);
  const write = (name: string, value: string, important: boolean): void => {
    texts.push(`${name}: ${value}${important ? ' !important' : ''};`);
  };

  /** Writes an unexpanded shorthand, which must come before longhands that override parts of it. */
  function writeWhole(shorthand: Property): void {
    const members = shorthand.longhands.map(unwritten);
    const kept = members.find(
      (one) => one?.whole?.name === shorthand.name && !one.whole.hasSubstitution,
    );
    if (kept === undefined) return;
    write(shorthand.name, kept.whole!.value, kept.important);
    for (const member of members) if (member?.whole === kept.whole) written.add(member!.name);
  }

  function writeShorthand(shorthand: Property, important: boolean): boolean {
    if (!shorthand.longhands.every(unwritten)) return false;
    const value = shorthandValue(shorthand, shorthand.longhands.map(unwritten));
    if (value === '' || (hasLogical && isInterleaved(block, shorthand))) return false;
    write(shorthand.name, value, important);
    for (const longhand of shorthand.longhands) written.add(longhand);
    return true;
  }

  const hasWholes = [...block.values()].some(({ whole }) => whole !== undefined);
  for (const { name, value, important } of block.values()) {
    const shorthands = shorthandsOf(name);
    if (hasWholes) shorthands.forEach(writeWhole);
    if (written.has(name) || shorthands.some((one) => writeShorthand(one, important))) continue;
    write(isCustom(name) ? serializeIdentifier(name) : name, value, important);
    written.add(name);
  }
  return texts.join(' ');
}
