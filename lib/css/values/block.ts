// A block is never changed, so elements with the same style can share one.

import { type Declaration, parseDeclaration } from './declaration';
import { isLogicalPhysicalPair } from './logical';
import { isCustom, storedNames } from './properties';
import { type Component, isDelim, lowercase, preprocess, splitAt, tokenize } from './tokenize';

/** Longhands and custom properties, in order. */
export type Block = ReadonlyMap<string, Declaration>;

// Pages repeat their styles. Only short ones are remembered, and only so many.
const MAX_CACHED_LENGTH = 500;
const MAX_CACHED_BLOCKS = 500;
const cache = new Map<string, Block>();

function isAtKeyword(sign: Component | undefined, name: Component | undefined): boolean {
  return isDelim(sign, '@') && name?.type === 'ident' && name.start === sign!.end;
}

function isCurlyBlock({ type, value }: Component): boolean {
  return type === 'block' && value === '{';
}

/** Skips the at-rule in `@x {} color: red`, where no semicolon comes before the declaration. */
function skipAtRules(components: Component[]): Component[] {
  let start = 0;
  while (isAtKeyword(components[start], components[start + 1])) {
    while (start < components.length && !isCurlyBlock(components[start++]));
  }
  return start === 0 ? components : components.slice(start);
}

export interface WrittenDeclaration {
  readonly name: string;
  readonly value: Component[];
  readonly important: boolean;
}

/** Whatever has the form of a declaration, in a text that has been preprocessed. */
export function readDeclarations(source: string): WrittenDeclaration[] {
  return splitAt(tokenize(source), ';').flatMap((components) => {
    const [key, colon, ...value] = skipAtRules(components);
    if (key?.type !== 'ident' || !isDelim(colon, ':')) return [];
    const last = value.at(-1);
    const important =
      last?.type === 'ident' && last.name === 'important' && isDelim(value.at(-2), '!');
    if (important) value.length -= 2;
    return { name: isCustom(key.value) ? key.value : key.name, value, important };
  });
}

/** The longhands that `all` leaves alone. */
export function isExemptFromAll(name: string): boolean {
  return isCustom(name) || name === 'direction' || name === 'unicode-bidi';
}

// https://drafts.csswg.org/cssom/#parse-a-css-declaration-block
export function parseBlock(text: string, hasQuirks: boolean): Block {
  const key = text.length > MAX_CACHED_LENGTH ? null : `${+hasQuirks}${text}`;
  const cached = key === null ? undefined : cache.get(key);
  if (cached !== undefined) return cached;

  // It parses a slice of the new key and not `text`, or the cache would keep `text`'s page alive.
  const source = preprocess(key?.slice(1) ?? text);
  const block = toBlock(
    readDeclarations(source).flatMap(({ name, value, important }) =>
      parseDeclaration(name, value, source, important, hasQuirks),
    ),
  );
  if (cache.size >= MAX_CACHED_BLOCKS) cache.clear();
  if (key !== null) cache.set(key, block);
  return block;
}

export function toBlock(declarations: Declaration[]): Block {
  const block = new Map<string, Declaration>();
  // As in Chromium, a repeated property takes the position of the declaration that wins, and
  // important declarations come last.
  for (const important of [false, true]) {
    for (const declaration of declarations) {
      if (declaration.important !== important) continue;
      if (declaration.name === 'all' && !block.has('all'))
        for (const name of block.keys()) if (!isExemptFromAll(name)) block.delete(name);
      block.delete(declaration.name);
      block.set(declaration.name, declaration);
    }
  }
  return block;
}

const names = new WeakMap<Block, string[]>();

export function namesOf(block: Block): readonly string[] {
  if (!names.has(block)) names.set(block, [...block.keys()]);
  return names.get(block)!;
}

/** Whether a later declaration could hide this one. */
function isShadowed(block: Block, name: string): boolean {
  let isLater = false;
  for (const other of block.keys()) {
    if (isLater && (other === 'all' || isLogicalPhysicalPair(name, other))) return true;
    isLater ||= other === name;
  }
  return false;
}

function isSame(a: Declaration | undefined, b: Declaration): boolean {
  return a?.value === b.value && a.important === b.important && a.whole?.value === b.whole?.value;
}

// https://drafts.csswg.org/cssom/#set-a-css-declaration
/** `null` if nothing changes. */
export function withProperty(
  block: Block,
  name: string,
  value: string,
  important: boolean,
  hasQuirks: boolean,
): Block | null {
  const source = preprocess(value);
  const declarations = parseDeclaration(name, tokenize(source), source, important, hasQuirks);
  return withDeclarations(block, declarations);
}

/** `null` if nothing changes. */
export function withDeclarations(block: Block, declarations: Declaration[]): Block | null {
  const changed = new Map(block);
  let isChanged = false;
  for (const declaration of declarations) {
    const mustMove =
      changed.has(declaration.name) &&
      (declaration.name === 'all'
        ? namesOf(block).at(-1) !== 'all'
        : isShadowed(changed, declaration.name));
    if (mustMove) changed.delete(declaration.name);
    isChanged ||= !isSame(changed.get(declaration.name), declaration);
    changed.set(declaration.name, declaration);
  }
  return isChanged ? changed : null;
}

/** `null` if nothing changes. */
export function withoutProperty(block: Block, name: string): Block | null {
  const changed = new Map(block);
  const removed =
    name === 'all' ? namesOf(block).filter((one) => !isExemptFromAll(one)) : storedNames(name);
  // A descriptor is stored under its own name, even if a shorthand has the same.
  for (const longhand of [name, ...removed]) changed.delete(longhand);
  return changed.size < block.size ? changed : null;
}

// https://drafts.csswg.org/css-conditional-3/#dom-css-supports
export function isSupported(property: string, value: string): boolean {
  const name = isCustom(property) ? property : lowercase(property);
  const source = preprocess(value);
  return parseDeclaration(name, tokenize(source), source, false, false).length > 0;
}
