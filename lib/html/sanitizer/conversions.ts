// WebIDL's conversions of a configuration and its parts. Members are read in the order it demands.

import { HTML_NAMESPACE } from '../../dom/algorithms/validation';
import { toSequence } from '../../webidl/compound-types';
import { toDOMString } from '../../webidl/conversions';
import type { Name } from './names';

type Dictionary = Readonly<Record<string, unknown>>;

export interface GivenElement extends Name {
  readonly attributes?: Name[];
  readonly removeAttributes?: Name[];
}

/** A `SanitizerConfig` with all its names spelled out. It may be invalid. */
export interface GivenConfig {
  readonly attributes?: Name[];
  readonly comments?: boolean;
  readonly dataAttributes?: boolean;
  readonly elements?: GivenElement[];
  readonly javascriptURLs?: boolean;
  readonly processingInstructions?: Name[];
  readonly removeAttributes?: Name[];
  readonly removeElements?: Name[];
  readonly removeProcessingInstructions?: Name[];
  readonly replaceWithChildrenElements?: Name[];
}

/** The dictionary in a union with a string, if the value is taken for that. */
export function asDictionary(value: unknown): Dictionary | undefined {
  if (value === null || value === undefined) return {};
  return Object(value) === value ? (value as Dictionary) : undefined;
}

function requiredString(dictionary: Dictionary, member: string, what: string): string {
  const value = dictionary[member];
  if (value === undefined) throw new TypeError(`${what} must be a string, or have a ${member}.`);
  return toDOMString(value);
}

function optionalList<T>(
  dictionary: Dictionary,
  member: string,
  convert: (item: unknown) => T,
): T[] | undefined {
  const value = dictionary[member];
  return value === undefined ? undefined : toSequence(value, member, convert);
}

function optionalBoolean(value: unknown): boolean | undefined {
  return value === undefined ? undefined : Boolean(value);
}

function toName(value: unknown, usualNamespace: string | null, what: string): Name {
  const dictionary = asDictionary(value);
  if (dictionary === undefined) return { name: toDOMString(value), namespace: usualNamespace };
  const name = requiredString(dictionary, 'name', what);
  const { namespace = usualNamespace } = dictionary;
  return { name, namespace: toDOMString(namespace ?? '') || null };
}

export function toAttribute(value: unknown): Name {
  return toName(value, null, 'An attribute');
}

export function toElement(value: unknown): Name {
  return toName(value, HTML_NAMESPACE, 'An element');
}

export function toElementWithAttributes(value: unknown): GivenElement {
  const { name, namespace } = toElement(value);
  const dictionary = asDictionary(value) ?? {};
  return {
    name,
    namespace,
    attributes: optionalList(dictionary, 'attributes', toAttribute),
    removeAttributes: optionalList(dictionary, 'removeAttributes', toAttribute),
  };
}

export function toInstruction(value: unknown): Name {
  const dictionary = asDictionary(value);
  const name = dictionary
    ? requiredString(dictionary, 'target', 'A processing instruction')
    : toDOMString(value);
  return { name, namespace: null };
}

export function toGivenConfig(config: Dictionary): GivenConfig {
  const list = <T>(member: string, convert: (item: unknown) => T): T[] | undefined =>
    optionalList(config, member, convert);
  return {
    attributes: list('attributes', toAttribute),
    comments: optionalBoolean(config.comments),
    dataAttributes: optionalBoolean(config.dataAttributes),
    elements: list('elements', toElementWithAttributes),
    javascriptURLs: optionalBoolean(config.javascriptURLs),
    processingInstructions: list('processingInstructions', toInstruction),
    removeAttributes: list('removeAttributes', toAttribute),
    removeElements: list('removeElements', toElement),
    removeProcessingInstructions: list('removeProcessingInstructions', toInstruction),
    replaceWithChildrenElements: list('replaceWithChildrenElements', toElement),
  };
}
