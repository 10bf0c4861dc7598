import { isMap, isSet } from 'node:util/types';

/** By name. Typed arrays are left out, because a sandbox uses Node's `Uint8Array`. */
const PROTOTYPES = new Map<string, object>(
  [
    Object,
    Array,
    Map,
    Set,
    Date,
    RegExp,
    Boolean,
    Number,
    String,
    Error,
    EvalError,
    RangeError,
    ReferenceError,
    SyntaxError,
    TypeError,
    URIError,
  ].map(({ name, prototype }) => [name, prototype]),
);

function moveToThisRealm(root: unknown): void {
  const values = new Set([root]);
  // The loop also visits what it adds to the set.
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    const prototype = PROTOTYPES.get(Object.getPrototypeOf(value).constructor.name);
    if (prototype === undefined) continue;
    Object.setPrototypeOf(value, prototype);
    const entries = isMap(value) || isSet(value) ? [...value.keys(), ...value.values()] : [];
    for (const inner of [...entries, ...Object.values(value)]) values.add(inner);
  }
}

/**
 * Node's `structuredClone` makes objects of the outer realm. In a sandbox they would fail
 * `instanceof Array` and `toStrictEqual`, and so would `history.state` and a message's `data`.
 */
export function adoptStructuredClone(): void {
  const cloneOutside = globalThis.structuredClone;
  globalThis.structuredClone = function structuredClone(...values) {
    const clone = cloneOutside(...values);
    moveToThisRealm(clone);
    return clone;
  };
}
