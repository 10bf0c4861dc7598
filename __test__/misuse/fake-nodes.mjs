// Values that pass for an object of fleetdom at a glance.

import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const require = createRequire(import.meta.url);

/** Another instance of the JavaScript, on the same binary, as a test runner's reset gives. */
export function loadSecondCopy() {
  const folder = dirname(require.resolve('fleetdom'));
  const loaded = Object.entries(require.cache).filter(([path]) => path.startsWith(folder));
  for (const [path] of loaded) delete require.cache[path];
  const copy = require('fleetdom');
  Object.assign(require.cache, Object.fromEntries(loaded));
  return copy;
}

export const copyOf = (object) =>
  Object.assign(Object.create(Object.getPrototypeOf(object)), object);

/** They have the object's internal state, or lead to it. */
export const lookalikesOf = (object) => ({
  'a copy': copyOf(object),
  'an heir': Object.create(object),
  'a proxy': new Proxy(object, {}),
});

/** They have no internal state. */
export const shellsOf = (object) => ({
  'a prototype': Object.getPrototypeOf(object),
  'a shell': Object.create(Object.getPrototypeOf(object)),
  'a plain object': { nodeType: 1, nodeName: 'B' },
});
