import type * as Events from './events';

let events: typeof Events | undefined;

/** The event interfaces that only a window has as members. */
export function loadEvents(): typeof Events {
  return (events ??= require('./events') as typeof Events);
}
