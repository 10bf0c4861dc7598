// The ARIA members of ElementInternals. They keep what they are given, and set no attribute.
// https://html.spec.whatwg.org/#accessibility-semantics

import { Element } from '../../dom/element';
import { toElement } from '../../dom/node-checks';
import { toSequence } from '../../webidl/compound-types';
import { toDOMString } from '../../webidl/conversions';
import type { Interface } from '../../webidl/interface';

function convert(member: string, value: unknown): unknown {
  if (value === null || value === undefined) return null;
  if (member.endsWith('Element')) return toElement(value, member);
  if (!member.endsWith('Elements')) return toDOMString(value);
  return Object.freeze(toSequence(value, member, (item) => toElement(item, member)));
}

/** Gives an interface the ARIA members that Element has. */
export function defineDefaultSemantics<T extends object>(
  { prototype }: Interface<T>,
  valuesOf: (owner: T) => Map<string, unknown>,
): void {
  for (const member of Object.keys(Element.prototype)) {
    const isAccessor = Object.getOwnPropertyDescriptor(Element.prototype, member)!.set;
    if (!isAccessor || !/^(role$|aria[A-Z])/.test(member)) continue;
    Object.defineProperty(prototype, member, {
      get(this: T) {
        return valuesOf(this).get(member) ?? null;
      },
      set(this: T, value: unknown) {
        valuesOf(this).set(member, convert(member, value));
      },
      enumerable: true,
      configurable: true,
    });
  }
}
