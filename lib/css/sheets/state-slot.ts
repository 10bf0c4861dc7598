/** Where a sheet or a rule has its state. */
export const STATE: unique symbol = Symbol('state');

/** The slot is not enumerable, so that test runners do not compare or print a whole sheet. */
export function withState<T extends object>(object: T, state: unknown): T {
  return Object.defineProperty(object, STATE, { value: state });
}
