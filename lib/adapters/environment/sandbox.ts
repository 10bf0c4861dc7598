// A test runner's sandbox is a realm of its own, and gets its own copy of the library. So the arrays
// and errors that the DOM gives are instances of the test's `Array` and `TypeError`, and a test's
// changes to `HTMLElement.prototype` end with its file.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { constants, createContext, runInContext, Script, type Context } from 'node:vm';
import type * as GlobalWindow from '../global-window';
import type { EnvironmentOptions } from './options';

type Global = typeof globalThis;

export interface Sandbox {
  context: Context;
  global: Global;
  close(): void;
}

/** Compiled once for all the sandboxes of a thread. */
const scripts = new Map<string, Script>();

function scriptOf(filename: string): Script {
  let script = scripts.get(filename);
  if (script === undefined) {
    const source = readFileSync(filename, 'utf8');
    const code = `(function(exports,require,module,__filename,__dirname){${source}\n})`;
    scripts.set(filename, (script = new Script(code, { filename })));
  }
  return script;
}

/** A `require` that runs the package's own files in a context, where no mock or transform applies. */
function requireIn(context: Context): (specifier: string) => unknown {
  const requireOutside = createRequire(__filename);
  const modules = new Map<string, { exports: unknown }>();
  return function requireInside(specifier) {
    if (!specifier.startsWith('./')) return requireOutside(specifier);
    let loaded = modules.get(specifier);
    if (loaded === undefined) {
      modules.set(specifier, (loaded = { exports: {} }));
      const filename = join(__dirname, specifier);
      const run = scriptOf(filename).runInContext(context);
      run(loaded.exports, requireInside, loaded, filename, __dirname);
    }
    return loaded.exports;
  };
}

function define(global: Global, key: PropertyKey, value: unknown): void {
  Object.defineProperty(global, key, { value, writable: true, configurable: true });
}

/** Each is read on first use, since Node loads the code behind some of them only then. */
function addNodeGlobals(global: Global): void {
  for (const name of Object.getOwnPropertyNames(globalThis)) {
    if (name in global || name === 'jest-symbol-do-not-touch') continue;
    Object.defineProperty(global, name, {
      get() {
        const value: unknown = Reflect.get(globalThis, name);
        define(global, name, value);
        return value;
      },
      set(value: unknown) {
        define(global, name, value);
      },
      configurable: true,
    });
  }
  define(global, 'global', global);
  // A context starts with a console that prints nothing. Node's `Buffer` and `TextEncoder` make
  // bytes of the outer realm, which must pass `instanceof Uint8Array`.
  for (const name of ['console', 'ArrayBuffer', 'Uint8Array'] as const)
    define(global, name, globalThis[name]);
  // Node 20 and 22 add these symbols to their main realm only.
  for (const name of ['dispose', 'asyncDispose']) {
    const value: unknown = Reflect.get(Symbol, name);
    if (value && !(name in global.Symbol)) Object.defineProperty(global.Symbol, name, { value });
  }
}

/**
 * These are Node's, so every sandbox has the same ones, and tests often mock their members, as in
 * `URL.createObjectURL = jest.fn()`. Returns a function that undoes such changes.
 */
function saveSharedObjects(): () => void {
  const classes = [AbortController, AbortSignal, Blob, File, URL, URLSearchParams];
  const objects = [...classes, ...classes.map(({ prototype }) => prototype), crypto, performance];
  const saved = objects.map((object) => Object.getOwnPropertyDescriptors<object>(object));
  return () =>
    objects.forEach((object, at) => {
      for (const name of new Set([
        ...Object.getOwnPropertyNames(object),
        ...Object.keys(saved[at]),
      ])) {
        if (Object.hasOwn(saved[at], name)) Reflect.defineProperty(object, name, saved[at][name]);
        else Reflect.deleteProperty(object, name);
      }
    });
}

/** A new context whose global object is a window. */
export function createSandbox(
  options: EnvironmentOptions | undefined,
  settings: GlobalWindow.GlobalWindowSettings,
): Sandbox {
  // With this constant, which is in Node 20.18 and later, reading a global takes no call into Node.
  const context = createContext(constants?.DONT_CONTEXTIFY ?? {});
  const global = runInContext('globalThis', context) as Global;
  addNodeGlobals(global);
  const inside = requireIn(context)('./adapters-global-window.js') as typeof GlobalWindow;
  inside.adoptDOMException();
  inside.adoptStructuredClone();
  const closeWindow = inside.makeGlobalWindow(options, settings);
  const restoreSharedObjects = saveSharedObjects();
  return {
    context,
    global,
    close() {
      closeWindow();
      restoreSharedObjects();
    },
  };
}
