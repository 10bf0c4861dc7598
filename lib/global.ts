// The entry `fleetdom/global`.

import { Event, EventTarget } from './index';
import { expose, standardInterfaces } from './window/interfaces';

// Node's own Event and EventTarget stay, since its other APIs need them. Ours go beneath them, so
// that `instanceof` with the global names holds for both kinds.
for (const { name, prototype } of [Event, EventTarget]) {
  const existing = (Reflect.get(globalThis, name) as { prototype: object } | undefined)?.prototype;
  if (existing !== undefined && existing !== prototype) Object.setPrototypeOf(prototype, existing);
}

for (const [name, value] of standardInterfaces()) {
  if (!(name in globalThis)) expose(globalThis, name, value);
}
