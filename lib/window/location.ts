import type { Document } from '../dom/document';
import { STORE } from '../dom/slots';
import { illegalConstructor } from '../webidl/exceptions';
import { defineInterface } from '../webidl/interface';

const URL_PARTS = [
  'href',
  'origin',
  'protocol',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
] as const;

const PARSED: unique symbol = Symbol('url');

export interface Location extends Readonly<Record<(typeof URL_PARTS)[number], string>> {}

/** The parts of a document's URL. Nothing navigates, so they cannot be set. */
export class Location {
  /** @internal */
  declare [PARSED]: URL;

  constructor() {
    illegalConstructor();
  }

  toString(): string {
    return this[PARSED].href;
  }
}

defineInterface(Location);

export function createLocation(document: Document): Location {
  const location = Object.create(Location.prototype) as Location;
  const url = new URL(document[STORE].state.url);
  Object.defineProperty(location, PARSED, { value: url });
  // As in browsers, these belong to the instance.
  for (const part of URL_PARTS)
    Object.defineProperty(location, part, { get: () => url[part], enumerable: true });
  return location;
}
