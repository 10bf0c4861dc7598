import * as Kind from '../native/generated/kinds';
import { parsePseudoAttributes } from '../native/markup';
import { requireArguments, soleString, toDOMString } from '../webidl/conversions';
import { defineInterface } from '../webidl/interface';
import { dataOf, setData } from './algorithms/character-data';
import { asInstanceOf, takeConstructorDocument } from './algorithms/construct';
import { createInstruction } from './algorithms/create';
import { validateName } from './algorithms/validation';
import { CharacterData } from './character-data';
import { rareData } from './rare-data';
import { ID, STORE } from './slots';
import { registerKind, wrapperFactory } from './wrappers';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function attributesOf(instruction: ProcessingInstruction): Map<string, string> {
  return (rareData(instruction).pseudoAttributes ??= parsePseudoAttributes(dataOf(instruction)));
}

/** Sets an attribute, or with `null` removes it, and writes them all to the data. */
function changeAttribute(
  instruction: ProcessingInstruction,
  name: string,
  value: string | null,
): void {
  const attributes = new Map(attributesOf(instruction));
  if (value === null) attributes.delete(name);
  else attributes.set(name, value);
  const pairs = Array.from(
    attributes,
    ([key, text]) => `${key}="${text.replace(/[&<>"]/g, (mark) => ESCAPES[mark])}"`,
  );
  setData(instruction, pairs.join(' '));
  // The map is kept, since `setAttribute` accepts names that could not be parsed from the data.
  rareData(instruction).pseudoAttributes = attributes;
}

export class ProcessingInstruction extends CharacterData {
  // oxlint-disable constructor-super
  // @ts-expect-error -- it returns a node, and so needs no `super` call
  constructor(target: string, data: string = '') {
    const document = takeConstructorDocument();
    requireArguments(arguments.length, 1, 'ProcessingInstruction');
    return asInstanceOf(
      new.target,
      createInstruction(document, toDOMString(target), toDOMString(data)),
    );
  }

  get target(): string {
    return this[STORE].nameOf(this[ID]).qualified;
  }

  hasAttributes(): boolean {
    return attributesOf(this).size > 0;
  }

  getAttributeNames(): string[] {
    return [...attributesOf(this).keys()];
  }

  getAttribute(name: string): string | null {
    const key = soleString(arguments.length, name, 'getAttribute');
    return attributesOf(this).get(key) ?? null;
  }

  setAttribute(name: string, value: string): void {
    requireArguments(arguments.length, 2, 'setAttribute');
    const [key, text] = [toDOMString(name), toDOMString(value)];
    validateName(key, 'attribute name');
    changeAttribute(this, key, text);
  }

  removeAttribute(name: string): void {
    changeAttribute(this, soleString(arguments.length, name, 'removeAttribute'), null);
  }

  toggleAttribute(name: string, force: boolean | undefined = undefined): boolean {
    const key = soleString(arguments.length, name, 'toggleAttribute');
    validateName(key, 'attribute name');
    const isPresent = attributesOf(this).has(key);
    const isWanted = force === undefined ? !isPresent : Boolean(force);
    if (isWanted !== isPresent) changeAttribute(this, key, isWanted ? '' : null);
    return isWanted;
  }

  hasAttribute(name: string): boolean {
    const key = soleString(arguments.length, name, 'hasAttribute');
    return attributesOf(this).has(key);
  }
}

defineInterface(ProcessingInstruction);
registerKind(Kind.INSTRUCTION, wrapperFactory(ProcessingInstruction));
