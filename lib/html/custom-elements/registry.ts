import { HTML_NAMESPACE, isCustomElementName } from '../../dom/algorithms/validation';
import type { Document } from '../../dom/document';
import type { Element } from '../../dom/element';
import { enableHooks, hooks } from '../../dom/hooks';
import type { Node } from '../../dom/node';
import { documentStateOf, toNode } from '../../dom/node-checks';
import { sameObject } from '../../dom/rare-data';
import { withReactions, type ElementDefinitions } from '../../dom/reactions';
import { ID, STORE } from '../../dom/slots';
import { Shadow } from '../../native/store';
import { requireArguments, soleString, toDictionary, toDOMString } from '../../webidl/conversions';
import { domException, illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';
import { interfaceOfTag } from '../generated/tag-interfaces';
import { createDefinedElement, lastDefinitions } from './construct';
import {
  definitionFor,
  definitionSets,
  lookUpDefinition,
  readFeatures,
  type CustomElementConstructor,
  type Definition,
  type DefinitionSet,
} from './definition';
import { LIFECYCLE_HOOKS } from './lifecycle';
import { candidatesIn, isCustomOrUpgrading, recordOf } from './record';
import { enqueueUpgrade, tryToUpgrade } from './upgrade';

export interface ElementDefinitionOptions {
  /** The local name of the built-in element to customize. */
  extends?: string;
}

const REGISTRY: unique symbol = Symbol('registry');

interface PendingDefinition {
  promise: Promise<CustomElementConstructor>;
  resolve(elementClass: CustomElementConstructor): void;
}

interface Registry extends DefinitionSet {
  isDefining: boolean;
  readonly awaited: Map<string, PendingDefinition>;
}

function requireFunction(value: unknown, member: string): void {
  if (typeof value !== 'function') throw new TypeError(`${member} needs a constructor.`);
}

/** The proxy tests this without reading any property of the function, as the standard asks. */
function isConstructor(value: CustomElementConstructor): boolean {
  try {
    return Boolean(Reflect.construct(new Proxy(value, { construct: () => ({}) }), []));
  } catch {
    return false;
  }
}

function validateCustomName(name: string): void {
  if (!isCustomElementName(name))
    throw domException('SyntaxError', `'${name}' is not a valid custom element name.`);
}

function refuse(message: string): never {
  throw domException('NotSupportedError', message);
}

// https://dom.spec.whatwg.org/#concept-attach-a-shadow-root
function willAttachShadow(host: Node): void {
  const definition = definitionFor(host);
  if (definition?.disabledFeatures.includes('shadow'))
    refuse(`A '${definition.name}' element cannot have a shadow root.`);
  if (definition === undefined) return;
  const store = host[STORE];
  const root = store.shadowRoot(host[ID]);
  if (root === 0 ? isCustomOrUpgrading(host) : store.shadowOptions(root) & Shadow.DECLARATIVE)
    recordOf(host).ownsShadowRoot = true;
}

/** Until its first definition, a document's edits cost what they do with no registry. */
function joinDocument(registry: Registry): void {
  const { state } = registry;
  if (!hooks.includes(LIFECYCLE_HOOKS)) hooks.push(LIFECYCLE_HOOKS);
  enableHooks(state.document);
  definitionSets.set(state, registry);
  state.hasCustomElements = true;
  state.definitions = {
    createElement(name, is) {
      const definition = lookUpDefinition(registry, name.local, is);
      const applies = definition !== undefined && name.namespace === HTML_NAMESPACE;
      return applies ? createDefinedElement(definition, name) : null;
    },
    tryToUpgradeTree: (root) => candidatesIn(root).forEach(tryToUpgrade),
    willAttachShadow,
  } satisfies ElementDefinitions;
}

function addDefinition(registry: Registry, definition: Definition): void {
  if (registry.byName.size === 0) joinDocument(registry);
  registry.byName.set(definition.name, definition);
  registry.byClass.set(definition.elementClass, definition);
  lastDefinitions.set(definition.elementClass, definition);
  const isDefinedNow = (element: Element): boolean => definitionFor(element) === definition;
  for (const element of candidatesIn(registry.state.document).filter(isDefinedNow))
    enqueueUpgrade(element, definition);
  registry.awaited.get(definition.name)?.resolve(definition.elementClass);
  registry.awaited.delete(definition.name);
}

// https://html.spec.whatwg.org/#customelementregistry
export class CustomElementRegistry {
  /** @internal */
  declare [REGISTRY]: Registry;

  constructor() {
    illegalConstructor();
  }

  // https://html.spec.whatwg.org/#dom-customelementregistry-define
  define(
    name: string,
    constructor: CustomElementConstructor,
    options: ElementDefinitionOptions = {},
  ): void {
    const owner = this[REGISTRY];
    requireArguments(arguments.length, 2, 'define');
    const text = toDOMString(name);
    requireFunction(constructor, 'define');
    const { extends: given } = toDictionary(options, 'The options');
    const builtIn = given === undefined ? null : toDOMString(given);
    if (!isConstructor(constructor)) throw new TypeError('define needs a constructor.');
    validateCustomName(text);
    if (owner.byName.has(text)) refuse(`'${text}' has already been defined.`);
    const earlier = owner.byClass.get(constructor);
    if (earlier) refuse(`This constructor has already been defined as '${earlier.name}'.`);
    if (builtIn !== null && interfaceOfTag(builtIn) === undefined)
      refuse(`'${builtIn}' is not a built-in element, so it cannot be extended.`);
    if (owner.isDefining) refuse('Another element is being defined.');
    owner.isDefining = true;
    let features;
    try {
      features = readFeatures(constructor);
    } finally {
      owner.isDefining = false;
    }
    const definition: Definition = {
      ...features,
      name: text,
      localName: builtIn ?? text,
      elementClass: constructor,
      owner,
      constructionStack: [],
    };
    withReactions(() => addDefinition(owner, definition));
  }

  get(name: string): CustomElementConstructor | undefined {
    return this[REGISTRY].byName.get(soleString(arguments.length, name, 'get'))?.elementClass;
  }

  getName(constructor: CustomElementConstructor): string | null {
    requireFunction(constructor, 'getName');
    return this[REGISTRY].byClass.get(constructor)?.name ?? null;
  }

  // https://html.spec.whatwg.org/#dom-customelementregistry-whendefined
  whenDefined(name: string): Promise<CustomElementConstructor> {
    try {
      const { awaited, byName } = this[REGISTRY];
      const text = soleString(arguments.length, name, 'whenDefined');
      validateCustomName(text);
      if (byName.has(text)) return Promise.resolve(byName.get(text)!.elementClass);
      if (!awaited.has(text)) {
        let resolve!: PendingDefinition['resolve'];
        const promise = new Promise<CustomElementConstructor>((settle) => (resolve = settle));
        awaited.set(text, { promise, resolve });
      }
      return awaited.get(text)!.promise;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  // https://html.spec.whatwg.org/#dom-customelementregistry-upgrade
  upgrade(root: Node): void {
    const { state } = this[REGISTRY];
    if (documentStateOf(toNode(root, 'upgrade')) !== state) return;
    withReactions(() => candidatesIn(root).forEach(tryToUpgrade));
  }
}

defineInterface(CustomElementRegistry);

export function registryOf(document: Document): CustomElementRegistry {
  return sameObject(document, 'customElements', () => {
    const registry = Object.create(CustomElementRegistry.prototype) as CustomElementRegistry;
    registry[REGISTRY] = {
      state: document[STORE].state,
      byName: new Map(),
      byClass: new Map(),
      isDefining: false,
      awaited: new Map(),
    };
    return registry;
  });
}
