import * as globals from './globals';

export type Interfaces = typeof globals;

export function standardInterfaces(): [name: string, value: unknown][] {
  return Object.entries(globals);
}

/** With the attributes that WebIDL gives an interface on a global object. */
export function expose(scope: object, name: string, value: unknown): void {
  Object.defineProperty(scope, name, { value, writable: true, configurable: true });
}
