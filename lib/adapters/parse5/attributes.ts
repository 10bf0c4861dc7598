import type { Token } from 'parse5';
import { attributeNames, setAt, valueAt } from '../../dom/algorithms/attributes';
import type { Element } from '../../dom/element';

/** Adds those that the element lacks. Unlike `setAttribute`, this takes any name. */
export function addAttributes(element: Element, attributes: Token.Attribute[]): void {
  if (attributes.length === 0) return;
  const present = new Set(attributeNames(element).map(({ qualified }) => qualified));
  for (const { name: local, value, namespace, prefix } of attributes) {
    const qualified = prefix ? `${prefix}:${local}` : local;
    if (present.has(qualified)) continue;
    present.add(qualified);
    const name = { namespace: namespace || null, prefix: prefix || null, local, qualified };
    setAt(element, -1, name, value);
  }
}

export function listAttributes(element: Element): Token.Attribute[] {
  return attributeNames(element).map(({ local: name, namespace, prefix }, position) => {
    const value = valueAt(element, position)!;
    return namespace === null ? { name, value } : { name, value, prefix: prefix ?? '', namespace };
  });
}
