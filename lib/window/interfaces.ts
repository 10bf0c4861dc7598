// A window shows every interface, so this is the one file that looks back at the whole library.

import * as library from '../index';

type Library = typeof library;
type NonStandardName = `${string}Error` | 'DocumentParser';

export type Interfaces = {
  [
    Name in keyof Library as Name extends Capitalize<Name> ? Exclude<Name, NonStandardName> : never
  ]: Library[Name];
};

/** The exports that are globals in a browser, by name. */
export function standardInterfaces(): [name: string, value: unknown][] {
  return Object.entries<unknown>(library).filter(([name]) =>
    /^(?!DocumentParser$|.*Error$)[A-Z]/.test(name),
  );
}

/** With the attributes that WebIDL gives an interface on a global object. */
export function expose(scope: object, name: string, value: unknown): void {
  Object.defineProperty(scope, name, { value, writable: true, configurable: true });
}
