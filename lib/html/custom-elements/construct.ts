// Making a custom element at once, by `new` or by `createElement`.

import { createElement } from '../../dom/algorithms/create';
import { HTML_NAMESPACE, plainName, type QualifiedName } from '../../dom/algorithms/validation';
import type { Element } from '../../dom/element';
import { changeElementState, setElementState } from '../../dom/element-state';
import { isNode, nodeDocument } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import { wasTransferred } from '../../dom/transferred';
import * as Known from '../../native/generated/names';
import * as State from '../../native/generated/states';
import { domException } from '../../webidl/exceptions';
import { HTMLMediaElement, HTMLUnknownElement } from '../generated/interfaces';
import { interfaceOfTag } from '../generated/tag-interfaces';
import { HTMLElement } from '../html-element';
import { definitionSets, isAutonomous, isObject, type Definition } from './definition';
import { becomeFormAssociated } from './form-association';
import { runningDefinitions, runReaction } from './queues';
import { recordOf } from './record';
import { upgrade } from './upgrade';

/** Only the last definition of a class is kept here, so that a class keeps one window alive. */
export const lastDefinitions: WeakMap<object, Definition> = new WeakMap();

const INTERFACES = new Set<unknown>([
  HTMLElement,
  HTMLMediaElement,
  HTMLUnknownElement,
  ...Known.TEXTS.map(interfaceOfTag),
]);

/**
 * In a browser, each window has its own HTMLElement, which tells whose definition is meant. Here
 * windows share it. So the choice is the window whose custom element is running, then the global
 * one, and then the last one that defined the class.
 */
function definitionOfClass(elementClass: object): Definition | undefined {
  const inRunning = runningDefinitions()?.byClass.get(elementClass);
  if (inRunning !== undefined) return inRunning;
  const { document } = globalThis as { document?: unknown };
  const state = isNode(document) && !wasTransferred(document) ? document[STORE].state : null;
  const inGlobal = state && definitionSets.get(state)?.byClass.get(elementClass);
  return inGlobal ?? lastDefinitions.get(elementClass);
}

/** `null` for an old-style constructor that only calls `Reflect.construct`. */
function extendedInterface(elementClass: object): object | null {
  let base: object | null = elementClass;
  while (base !== null && !INTERFACES.has(base)) base = Object.getPrototypeOf(base);
  return base;
}

function createCustom(definition: Definition): Element {
  const { name, localName, owner } = definition;
  const element = createElement(
    owner.state.document,
    { ...plainName(localName), namespace: HTML_NAMESPACE },
    isAutonomous(definition) ? null : name,
  );
  Object.assign(recordOf(element), { state: 'custom', definition });
  setElementState(element, State.CUSTOM, true);
  becomeFormAssociated(element, definition);
  return element;
}

// https://html.spec.whatwg.org/#html-element-constructors
export function constructHTMLElement(newTarget: { prototype: unknown }): HTMLElement {
  if (INTERFACES.has(newTarget)) throw new TypeError('Illegal constructor');
  const definition = definitionOfClass(newTarget);
  if (definition === undefined)
    throw new TypeError('Illegal constructor: the class is not defined as a custom element.');
  const needed = interfaceOfTag(definition.localName) ?? HTMLElement;
  if ((extendedInterface(newTarget) ?? needed) !== needed)
    throw new TypeError(`Illegal constructor: '${definition.name}' must extend ${needed.name}.`);
  const { prototype } = newTarget;
  const stack = definition.constructionStack;
  const element = stack.length === 0 ? createCustom(definition) : stack.at(-1);
  if (!element) throw new TypeError(`This '${definition.name}' element is already constructed.`);
  Object.setPrototypeOf(element, isObject(prototype) ? prototype : needed.prototype);
  if (stack.length > 0) stack[stack.length - 1] = null;
  return element as HTMLElement;
}

function faultOf(element: Element, { localName, owner }: Definition): string | null {
  const [store, id] = [element[STORE], element[ID]];
  if (store.attributeCount(id) !== 0) return 'has attributes';
  if (store.firstChild(id) !== 0) return 'has children';
  if (store.parent(id) !== 0) return 'has a parent';
  if (nodeDocument(element) !== owner.state.document) return 'is in another document';
  return store.nameOf(id).local === localName ? null : 'has another name';
}

function constructAutonomous(definition: Definition, name: QualifiedName): Element {
  const result: unknown = Reflect.construct(definition.elementClass, []);
  if (!isNode(result) || !result[STORE].isHTML(result[ID]))
    throw new TypeError(`The constructor of '${name.local}' returned no HTML element.`);
  const fault = faultOf(result as Element, definition);
  if (fault !== null) {
    const message = `The element that the constructor of '${name.local}' returned ${fault}.`;
    throw domException('NotSupportedError', message);
  }
  if (name.prefix !== null) changeElementState(result, { name });
  return result as Element;
}

// https://dom.spec.whatwg.org/#concept-create-element
/** If the constructor throws, that is reported, and the result is an element that has failed. */
export function createDefinedElement(definition: Definition, name: QualifiedName): Element {
  const { document } = definition.owner.state;
  if (!isAutonomous(definition)) {
    const element = createElement(document, name, definition.name);
    runReaction({ definition, run: () => upgrade(element, definition) });
    return element;
  }
  let result: Element | undefined;
  runReaction({ definition, run: () => (result = constructAutonomous(definition, name)) });
  if (result !== undefined) return result;
  const failed = createElement(document, name);
  recordOf(failed).state = 'failed';
  return Object.setPrototypeOf(failed, HTMLUnknownElement.prototype);
}
