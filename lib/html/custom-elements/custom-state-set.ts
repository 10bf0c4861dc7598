import { changeElementState } from '../../dom/element-state';
import { writableStore } from '../../dom/garbage';
import type { Node } from '../../dom/node';
import { soleString } from '../../webidl/conversions';
import { illegalConstructor } from '../../webidl/exceptions';
import { defineInterface } from '../../webidl/interface';

const STATES: unique symbol = Symbol('states');
const TARGET: unique symbol = Symbol('target');

/** Lets `:state()` see the set as it is now. */
function publish(set: CustomStateSet): void {
  // Each new combination of states adds a name to the store, which a collection drops again.
  writableStore(set[TARGET]);
  changeElementState(set[TARGET], { customStates: set[STATES] });
}

// https://html.spec.whatwg.org/#customstateset
export class CustomStateSet {
  /** @internal */
  declare [STATES]: Set<string>;
  /** @internal */
  declare [TARGET]: Node;
  declare [Symbol.iterator]: () => SetIterator<string>;

  constructor() {
    illegalConstructor();
  }

  get size(): number {
    return this[STATES].size;
  }

  has(value: string): boolean {
    return this[STATES].has(soleString(arguments.length, value, 'has'));
  }

  add(value: string): this {
    const state = soleString(arguments.length, value, 'add');
    if (this[STATES].has(state)) return this;
    this[STATES].add(state);
    publish(this);
    return this;
  }

  delete(value: string): boolean {
    const wasPresent = this[STATES].delete(soleString(arguments.length, value, 'delete'));
    if (wasPresent) publish(this);
    return wasPresent;
  }

  clear(): void {
    this[STATES].clear();
    publish(this);
  }

  entries(): SetIterator<[string, string]> {
    return this[STATES].entries();
  }

  keys(): SetIterator<string> {
    return this[STATES].keys();
  }

  values(): SetIterator<string> {
    return this[STATES].values();
  }

  forEach(
    callbackfn: (value: string, key: string, parent: CustomStateSet) => void,
    thisArg: unknown = undefined,
  ): void {
    if (typeof callbackfn !== 'function') throw new TypeError('forEach needs a function.');
    for (const state of this[STATES]) Reflect.apply(callbackfn, thisArg, [state, state, this]);
  }
}

defineInterface(CustomStateSet);
Object.defineProperty(CustomStateSet.prototype, Symbol.iterator, {
  value: CustomStateSet.prototype.values,
  writable: true,
  configurable: true,
});

export function createStateSet(target: Node): CustomStateSet {
  const set = Object.create(CustomStateSet.prototype) as CustomStateSet;
  set[STATES] = new Set();
  set[TARGET] = target;
  return set;
}
