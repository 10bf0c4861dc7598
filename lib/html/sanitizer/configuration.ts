// A valid configuration in canonical form, and the way to it and back.

import type { GivenConfig, GivenElement } from './conversions';
import { isDataAttribute, isIrreplaceable, NameSet, type Name } from './names';
import type { SanitizerConfig, SanitizerElementNamespaceWithAttributes } from './types';

/** One in a list of allowed elements has at least one of the two sets. */
export interface ElementEntry extends Name {
  attributes?: NameSet;
  removeAttributes?: NameSet;
}

/** Either all that is allowed, or all that is removed. */
export interface List<T extends Name = Name> {
  readonly allows: boolean;
  readonly names: NameSet<T>;
}

export interface Configuration {
  readonly elements: List<ElementEntry>;
  readonly attributes: List;
  readonly instructions: List;
  replaced: NameSet | undefined;
  comments: boolean;
  /** It counts only beside a list of allowed attributes. */
  dataAttributes: boolean;
  javascriptURLs: boolean;
}

function invalid(cause: string): TypeError {
  return new TypeError(`The sanitizer's configuration is invalid: ${cause}.`);
}

function forbid(
  names: Iterable<Name> | undefined,
  isWrong: (name: Name) => boolean,
  cause: string,
): void {
  for (const name of names ?? []) if (isWrong(name)) throw invalid(`'${name.name}' ${cause}`);
}

function toSet<T extends Name>(names: T[], member: string): NameSet<T> {
  const set = new NameSet<T>();
  forbid(names, (name) => !set.add(name as T), `is twice in ${member}`);
  return set;
}

function toList<T extends Name>(
  [allowing, allowed]: [member: string, names: T[] | undefined],
  [removing, removed]: [member: string, names: T[] | undefined],
): List<T> {
  if (allowed && removed) throw invalid(`it has both ${allowing} and ${removing}`);
  return {
    allows: !!allowed,
    names: toSet(allowed ?? removed ?? [], allowed ? allowing : removing),
  };
}

/** `makeSet` decides what becomes of a name that is given twice. */
export function toEntry(
  { name, namespace, attributes, removeAttributes }: GivenElement,
  makeSet: (names: Name[], member: string) => NameSet,
): ElementEntry {
  const removed = removeAttributes ?? (attributes ? undefined : []);
  return {
    name,
    namespace,
    attributes: attributes && makeSet(attributes, `the attributes of '${name}'`),
    removeAttributes: removed && makeSet(removed, `the removeAttributes of '${name}'`),
  };
}

function checkAttributes({ elements, attributes, dataAttributes }: Configuration): void {
  const isListed = (name: Name): boolean => attributes.names.has(name);
  const member = attributes.allows ? 'attributes' : 'removeAttributes';
  const forbidData = (names: NameSet | undefined): void => {
    if (!attributes.allows || !dataAttributes) return;
    forbid(names, isDataAttribute, 'is listed although dataAttributes allows it');
  };
  forbidData(attributes.names);
  for (const { name, attributes: own, removeAttributes: removed } of elements.names) {
    forbidData(own);
    forbid(own, isListed, `is in both ${member} and the attributes of '${name}'`);
    if (attributes.allows) {
      const cause = `is in the removeAttributes of '${name}' but not in attributes`;
      forbid(removed, (each) => !isListed(each), cause);
    } else if (own && removed) {
      throw invalid(`'${name}' has both attributes and removeAttributes`);
    } else {
      forbid(removed, isListed, `is in both ${member} and the removeAttributes of '${name}'`);
    }
  }
}

// https://html.spec.whatwg.org/#configure-a-sanitizer
/** `isPermissive` is the default for comments, instructions, data attributes and script URLs. */
export function configure(given: GivenConfig, isPermissive: boolean): Configuration {
  const { removeProcessingInstructions: removed, replaceWithChildrenElements: replaced } = given;
  const instructions = given.processingInstructions ?? (isPermissive || removed ? undefined : []);
  const configuration: Configuration = {
    elements: toList<ElementEntry>(
      ['elements', given.elements?.map((element) => toEntry(element, toSet))],
      ['removeElements', given.removeElements],
    ),
    attributes: toList(
      ['attributes', given.attributes],
      ['removeAttributes', given.removeAttributes],
    ),
    instructions: toList(
      ['processingInstructions', instructions],
      ['removeProcessingInstructions', removed],
    ),
    replaced: replaced && toSet(replaced, 'replaceWithChildrenElements'),
    comments: given.comments ?? isPermissive,
    dataAttributes: given.dataAttributes ?? isPermissive,
    javascriptURLs: given.javascriptURLs ?? isPermissive,
  };
  const { allows, names } = configuration.elements;
  const overlap = `is in both ${allows ? 'elements' : 'removeElements'} and replaceWithChildrenElements`;
  forbid(replaced, (name) => names.has(name), overlap);
  forbid(replaced, isIrreplaceable, 'cannot be replaced with its children');
  if (!given.attributes && given.dataAttributes !== undefined) {
    throw invalid('it has dataAttributes without attributes');
  }
  checkAttributes(configuration);
  return configuration;
}

function describeNames(names: NameSet): Name[] {
  return names.sorted().map(({ name, namespace }) => ({ name, namespace }));
}

function describeElement(entry: ElementEntry): SanitizerElementNamespaceWithAttributes {
  const { name, namespace, attributes, removeAttributes } = entry;
  return {
    name,
    namespace,
    ...(attributes && { attributes: describeNames(attributes) }),
    ...(removeAttributes && { removeAttributes: describeNames(removeAttributes) }),
  };
}

// https://html.spec.whatwg.org/#dom-sanitizer-get
/** A fresh, sorted copy, with its members in WebIDL's order. */
export function describe(configuration: Configuration): SanitizerConfig {
  const { elements, attributes, instructions, replaced, dataAttributes } = configuration;
  const targets = instructions.names.sorted().map(({ name }) => ({ target: name }));
  return {
    ...(attributes.allows && { attributes: describeNames(attributes.names) }),
    comments: configuration.comments,
    ...(attributes.allows && { dataAttributes }),
    ...(elements.allows && { elements: elements.names.sorted().map(describeElement) }),
    javascriptURLs: configuration.javascriptURLs,
    ...(instructions.allows && { processingInstructions: targets }),
    ...(!attributes.allows && { removeAttributes: describeNames(attributes.names) }),
    ...(!elements.allows && { removeElements: describeNames(elements.names) }),
    ...(!instructions.allows && { removeProcessingInstructions: targets }),
    ...(replaced && { replaceWithChildrenElements: describeNames(replaced) }),
  };
}

export function copyOf(configuration: Configuration): Configuration {
  const copyList = <T extends Name>({ allows }: List<T>, names: Iterable<T>): List<T> => ({
    allows,
    names: new NameSet(names),
  });
  const { elements, attributes, instructions, replaced } = configuration;
  const entries = Array.from(elements.names, (entry) => ({
    ...entry,
    attributes: entry.attributes && new NameSet(entry.attributes),
    removeAttributes: entry.removeAttributes && new NameSet(entry.removeAttributes),
  }));
  return {
    ...configuration,
    elements: copyList(elements, entries),
    attributes: copyList(attributes, attributes.names),
    instructions: copyList(instructions, instructions.names),
    replaced: replaced && new NameSet(replaced),
  };
}
