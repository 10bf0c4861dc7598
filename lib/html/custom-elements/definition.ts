// https://html.spec.whatwg.org/#custom-element-definition

import type { DocumentState } from '../../dom/document-state';
import type { Element } from '../../dom/element';
import type { Node } from '../../dom/node';
import { documentStateOf } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { storedIsValue } from '../../native/element-state';
import { toSequence } from '../../webidl/compound-types';
import { toDOMString } from '../../webidl/conversions';
import type { HTMLElement } from '../html-element';

export interface CustomElementConstructor {
  new (...params: never[]): HTMLElement;
}

const LIFECYCLE_CALLBACKS = [
  'connectedCallback',
  'disconnectedCallback',
  'connectedMoveCallback',
  'adoptedCallback',
  'attributeChangedCallback',
] as const;

const FORM_CALLBACKS = [
  'formAssociatedCallback',
  'formResetCallback',
  'formDisabledCallback',
  'formStateRestoreCallback',
] as const;

export type CallbackName = (typeof LIFECYCLE_CALLBACKS | typeof FORM_CALLBACKS)[number];
type Callbacks = Partial<Record<CallbackName, (...values: unknown[]) => void>>;

/** What is read from a class, once, when it is defined. */
interface Features {
  readonly callbacks: Callbacks;
  readonly observedAttributes: ReadonlySet<string>;
  readonly disabledFeatures: readonly string[];
  readonly isFormAssociated: boolean;
}

export interface Definition extends Features {
  readonly name: string;
  /** It differs from `name` for a customized built-in element. */
  readonly localName: string;
  readonly elementClass: CustomElementConstructor;
  readonly owner: DefinitionSet;
  /** The elements being upgraded. `null` stands for one whose `super()` call has happened. */
  readonly constructionStack: (Element | null)[];
}

/** The definitions of one window. */
export interface DefinitionSet {
  readonly state: DocumentState;
  readonly byName: Map<string, Definition>;
  readonly byClass: Map<unknown, Definition>;
}

export const definitionSets: WeakMap<DocumentState, DefinitionSet> = new WeakMap();

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

function readCallbacks(prototype: object, names: readonly CallbackName[]): Callbacks {
  const callbacks: Callbacks = {};
  for (const name of names) {
    const value: unknown = Reflect.get(prototype, name);
    if (value === undefined) continue;
    if (typeof value !== 'function') throw new TypeError(`${name} must be a function.`);
    callbacks[name] = value as () => void;
  }
  return callbacks;
}

function readStrings(elementClass: object, name: string): string[] {
  const value: unknown = Reflect.get(elementClass, name);
  return value === undefined ? [] : toSequence(value, name, toDOMString);
}

/** Getters can see the order of these reads, which is the standard's. */
export function readFeatures(elementClass: CustomElementConstructor): Features {
  const prototype: unknown = elementClass.prototype;
  if (!isObject(prototype)) throw new TypeError("The constructor's prototype must be an object.");
  const callbacks = readCallbacks(prototype, LIFECYCLE_CALLBACKS);
  const observedAttributes = new Set(
    callbacks.attributeChangedCallback ? readStrings(elementClass, 'observedAttributes') : [],
  );
  const disabledFeatures = readStrings(elementClass, 'disabledFeatures');
  const isFormAssociated = Boolean(Reflect.get(elementClass, 'formAssociated'));
  if (isFormAssociated) Object.assign(callbacks, readCallbacks(prototype, FORM_CALLBACKS));
  return { callbacks, observedAttributes, disabledFeatures, isFormAssociated };
}

export function isAutonomous({ name, localName }: Definition): boolean {
  return name === localName;
}

// https://html.spec.whatwg.org/#look-up-a-custom-element-definition
export function lookUpDefinition(
  { byName }: DefinitionSet,
  localName: string,
  is: string | null,
): Definition | undefined {
  const autonomous = byName.get(localName);
  if (autonomous?.localName === localName) return autonomous;
  const customized = is === null ? undefined : byName.get(is);
  return customized?.localName === localName ? customized : undefined;
}

/** The definition that a node's document has for it, whether or not the node is upgraded. */
export function definitionFor(node: Node): Definition | undefined {
  const [store, id] = [node[STORE], node[ID]];
  const definitions = store.isHTML(id) ? definitionSets.get(documentStateOf(node)) : undefined;
  return (
    definitions && lookUpDefinition(definitions, store.nameOf(id).local, storedIsValue(store, id))
  );
}
