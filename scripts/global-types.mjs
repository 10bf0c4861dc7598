// Writes the declarations of `fleetdom/global`. Each gives way to the "dom" lib if that is present.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Node has its own, which are not replaced. */
const IN_NODE = new Set(['CustomEvent', 'Event', 'EventTarget', 'MessageEvent']);

/** Only the "dom" lib declares this global. */
const DOM_ONLY = 'onmouseover: unknown';

export function globalTypes(exported) {
  const lib = readFileSync(
    createRequire(import.meta.url).resolve('typescript/lib/lib.dom.d.ts'),
    'utf8',
  );
  // Giving way to a variable that the lib lacks would make its type circular.
  const names = exported
    .filter((name) => !IN_NODE.has(name) && lib.includes(`\ndeclare var ${name}:`))
    .toSorted();
  const interfaces = names.filter((name) => lib.includes(`\ninterface ${name} `));
  return [
    "import type * as fleetdom from 'fleetdom';",
    `type Instance<T> = typeof globalThis extends { ${DOM_ONLY} } ? {} : T;`,
    ...interfaces.map((name) => `type Own${name} = Instance<fleetdom.${name}>;`),
    'declare global {',
    ...interfaces.map((name) => `  interface ${name} extends Own${name} {}`),
    ...names.map(
      (name) =>
        `  var ${name}: typeof globalThis extends { ${DOM_ONLY}; ${name}: infer T } ? T : typeof fleetdom.${name};`,
    ),
    '}',
    '',
  ].join('\n');
}
