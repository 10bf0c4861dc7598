// The entry `fleetdom/vitest`. https://vitest.dev/guide/environment#custom-environment

import { createRequire } from 'node:module';
import type { EnvironmentOptions } from '../environment/options';
import { createSandbox } from '../environment/sandbox';
import type { GlobalWindowSettings } from '../global-window';
import { loadGlobalWindow } from '../load-global-window';

/** Vitest's `environmentOptions`. */
interface Options {
  fleetdom?: EnvironmentOptions;
  [environment: string]: unknown;
}

interface Environment {
  name: string;
  viteEnvironment: 'client';
  setup(global: object, options?: Options): { teardown(): void };
  setupVM(options?: Options): { getVmContext(): object; teardown(): void };
}

/** As in Vitest's jsdom environment, an error in a listener fails the run and is not logged. */
const SETTINGS: GlobalWindowSettings = {
  defaultURL: 'http://localhost:3000/',
  keepsNodeTimers: true,
  onUncaughtError(error, event) {
    event.preventDefault();
    process.emit('uncaughtException', error as Error);
  },
};

const environment: Environment = {
  name: 'fleetdom',
  viteEnvironment: 'client',

  setup: (_global, options) => ({
    teardown: loadGlobalWindow().borrowGlobalWindow(options?.fleetdom, SETTINGS),
  }),

  setupVM(options) {
    const { context, close } = createSandbox(options?.fleetdom, SETTINGS);
    return { getVmContext: () => context, teardown: close };
  },
};

/** The worker's script lies among the dependencies of the Vitest that is running. */
function majorVersionOfVitest(): number | undefined {
  for (const from of [process.argv[1], __filename]) {
    try {
      return parseInt(createRequire(from)('vitest/package.json').version, 10);
    } catch {}
  }
  return undefined;
}

// Up to version 3, Vitest refuses an environment without this key. Later ones warn if it is there.
Object.defineProperty(environment, 'transformMode', {
  get: () => ((majorVersionOfVitest() ?? Infinity) <= 3 ? 'web' : undefined),
});

export default environment;
