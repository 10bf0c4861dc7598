import { attributeNames, valueAt } from '../../dom/algorithms/attributes';
import { isConnected } from '../../dom/algorithms/shadow';
import type { Element } from '../../dom/element';
import { setElementState } from '../../dom/element-state';
import { nodeDocument } from '../../dom/node-checks';
import { ID, STORE } from '../../dom/slots';
import * as State from '../../native/generated/states';
import { domException } from '../../webidl/exceptions';
import { definitionFor, type CallbackName, type Definition } from './definition';
import { becomeFormAssociated, stopBeingFormAssociated, updateFormState } from './form-association';
import { callbackReaction, enqueueReaction } from './queues';
import { existingRecord, recordOf } from './record';

function runConstructor(element: Element, definition: Definition): void {
  const hasShadowRoot = element[STORE].shadowRoot(element[ID]) !== 0;
  if (hasShadowRoot && definition.disabledFeatures.includes('shadow')) {
    const message = `A '${definition.name}' element cannot have a shadow root.`;
    throw domException('NotSupportedError', message);
  }
  recordOf(element).state = 'precustomized';
  becomeFormAssociated(element, definition);
  if (Reflect.construct(definition.elementClass, []) !== element)
    throw new TypeError(`The constructor of '${definition.name}' returned another object.`);
}

// https://html.spec.whatwg.org/#concept-upgrade-an-element
/**
 * The callbacks go only to the element's own queue, which the caller is working through. So an edit
 * that the constructor makes, such as filling its shadow root, does not run them early.
 */
export function upgrade(element: Element, definition: Definition): void {
  const record = recordOf(element);
  if (record.state !== 'undefined') return;
  record.definition = definition;
  record.state = 'failed';
  const addCallback = (_: Element, name: CallbackName, ...values: unknown[]): void => {
    const reaction = callbackReaction(element, definition, name, values);
    if (reaction !== null) record.reactions.push(reaction);
  };
  attributeNames(element).forEach(({ local, namespace }, position) => {
    if (!definition.observedAttributes.has(local)) return;
    const value = valueAt(element, position);
    addCallback(element, 'attributeChangedCallback', local, null, value, namespace);
  });
  if (isConnected(element)) addCallback(element, 'connectedCallback');

  definition.constructionStack.push(element);
  try {
    runConstructor(element, definition);
  } catch (error) {
    record.definition = null;
    record.reactions.length = 0;
    stopBeingFormAssociated(element);
    throw error;
  } finally {
    definition.constructionStack.pop();
  }
  updateFormState(element, addCallback);
  record.state = 'custom';
  record.document = nodeDocument(element);
  element[STORE].state.hasCustomElements = true;
  setElementState(element, State.CUSTOM, true);
}

export function enqueueUpgrade(element: Element, definition: Definition): void {
  enqueueReaction(element, { definition, run: () => upgrade(element, definition) });
}

// https://html.spec.whatwg.org/#concept-try-upgrade
export function tryToUpgrade(element: Element): void {
  if ((existingRecord(element)?.state ?? 'undefined') !== 'undefined') return;
  const definition = definitionFor(element);
  if (definition !== undefined) enqueueUpgrade(element, definition);
}
