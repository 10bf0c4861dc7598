// Changes to a configuration. Each keeps it valid, and tells whether it changed anything.

import { eventHandlers, unsafeElements } from './built-ins';
import { toEntry, type Configuration, type ElementEntry, type List } from './configuration';
import type { GivenElement } from './conversions';
import { haveSameNames, isDataAttribute, isIrreplaceable, NameSet, type Name } from './names';

function setAllowed({ allows, names }: List, name: Name, isAllowed: boolean): boolean {
  return allows === isAllowed ? names.add(name) : names.delete(name);
}

/** Drops from an element's own lists what the list for all elements settles. */
function reconcile({ attributes, dataAttributes }: Configuration, entry: ElementEntry): void {
  const isListed = (name: Name): boolean => attributes.names.has(name);
  entry.attributes?.deleteIf(isListed);
  if (attributes.allows) {
    if (dataAttributes) entry.attributes?.deleteIf(isDataAttribute);
    entry.removeAttributes?.deleteIf((name) => !isListed(name));
  } else if (entry.attributes) {
    for (const name of entry.removeAttributes ?? []) entry.attributes.delete(name);
    entry.removeAttributes = undefined;
  } else {
    entry.removeAttributes?.deleteIf(isListed);
  }
}

// https://html.spec.whatwg.org/#dom-sanitizer-allowelement
export function allowElement(configuration: Configuration, element: GivenElement): boolean {
  const { elements, replaced } = configuration;
  // A list of removed elements has no place for attributes.
  if (!elements.allows && (element.attributes || element.removeAttributes?.length)) return false;
  const wasReplaced = replaced?.delete(element) ?? false;
  if (!elements.allows) return elements.names.delete(element) || wasReplaced;
  const [old, entry] = [elements.names.get(element), toEntry(element, (all) => new NameSet(all))];
  reconcile(configuration, entry);
  return (
    elements.names.add(entry) ||
    !haveSameNames(old!.attributes, entry.attributes) ||
    !haveSameNames(old!.removeAttributes, entry.removeAttributes)
  );
}

// https://html.spec.whatwg.org/#remove-an-element-from-sanitizer-config
export function removeElement({ elements, replaced }: Configuration, element: Name): boolean {
  const wasReplaced = replaced?.delete(element) ?? false;
  return setAllowed(elements, element, false) || wasReplaced;
}

// https://html.spec.whatwg.org/#dom-sanitizer-replaceelementwithchildren
export function replaceElement(configuration: Configuration, element: Name): boolean {
  if (isIrreplaceable(element)) return false;
  configuration.elements.names.delete(element);
  return (configuration.replaced ??= new NameSet()).add(element);
}

// https://html.spec.whatwg.org/#dom-sanitizer-allowattribute
export function allowAttribute(configuration: Configuration, attribute: Name): boolean {
  const { elements, attributes, dataAttributes } = configuration;
  if (attributes.allows) {
    if (dataAttributes && isDataAttribute(attribute)) return false;
    for (const entry of elements.names) entry.attributes?.delete(attribute);
  }
  return setAllowed(attributes, attribute, true);
}

// https://html.spec.whatwg.org/#remove-an-attribute-from-sanitizer-config
export function removeAttribute({ elements, attributes }: Configuration, attribute: Name): boolean {
  let isModified = setAllowed(attributes, attribute, false);
  for (const entry of elements.names) {
    if (entry.attributes?.size && entry.attributes.delete(attribute)) isModified = true;
    if (entry.removeAttributes?.size) entry.removeAttributes.delete(attribute);
  }
  return isModified;
}

export function allowInstruction({ instructions }: Configuration, target: Name): boolean {
  return setAllowed(instructions, target, true);
}

export function removeInstruction({ instructions }: Configuration, target: Name): boolean {
  return setAllowed(instructions, target, false);
}

function setFlag(
  configuration: Configuration,
  flag: 'comments' | 'dataAttributes' | 'javascriptURLs',
  isAllowed: boolean,
): boolean {
  if (configuration[flag] === isAllowed) return false;
  configuration[flag] = isAllowed;
  return true;
}

export function setComments(configuration: Configuration, isAllowed: boolean): boolean {
  return setFlag(configuration, 'comments', isAllowed);
}

export function setJavascriptURLs(configuration: Configuration, isAllowed: boolean): boolean {
  return setFlag(configuration, 'javascriptURLs', isAllowed);
}

// https://html.spec.whatwg.org/#dom-sanitizer-setdataattributes
export function setDataAttributes(configuration: Configuration, isAllowed: boolean): boolean {
  const { elements, attributes } = configuration;
  if (!attributes.allows) return false;
  if (isAllowed) {
    attributes.names.deleteIf(isDataAttribute);
    for (const entry of elements.names) entry.attributes?.deleteIf(isDataAttribute);
  }
  return setFlag(configuration, 'dataAttributes', isAllowed);
}

// https://html.spec.whatwg.org/#remove-unsafe
export function removeUnsafe(configuration: Configuration): boolean {
  return [
    ...unsafeElements().map((element) => removeElement(configuration, element)),
    ...eventHandlers().map((handler) => removeAttribute(configuration, handler)),
    setJavascriptURLs(configuration, false),
  ].includes(true);
}
