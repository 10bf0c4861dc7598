import { illegalConstructor } from '../webidl/exceptions';
import type { HostInstance } from '../webidl/host-types';
import { defineInterface } from '../webidl/interface';

export interface Location {
  href: string;
  readonly origin: string;
  protocol: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  search: string;
  hash: string;
  assign(url: string | HostInstance<'URL'>): void;
  replace(url: string | HostInstance<'URL'>): void;
  reload(): void;
  toString(): string;
}

/** As in browsers, the members belong to the instance. scope/location.ts makes it. */
export class Location {
  constructor() {
    illegalConstructor();
  }
}

defineInterface(Location);
