// The parts of Jest that an environment is built from. They are taken from the Jest that is running,
// so their versions fit, and a project need not install them itself.

import { createRequire } from 'node:module';
import { join } from 'node:path';

export interface ProjectConfig {
  rootDir: string;
  runner?: string;
  globals?: object;
  testEnvironmentOptions: object;
}

export interface FakeTimers {
  dispose(): void;
}

interface JestModules {
  ModuleMocker: new (global: object) => object;
  LegacyFakeTimers: new (options: object) => FakeTimers;
  ModernFakeTimers: new (options: object) => FakeTimers;
  installCommonGlobals(global: object, globals?: object): void;
}

/** Jest's runner depends on this package, which in turn depends on all that is needed here. */
const NODE_ENVIRONMENT = 'jest-environment-node';

function findNodeEnvironment({ runner, rootDir }: ProjectConfig): string {
  for (const from of [runner, join(rootDir, 'package.json'), __filename]) {
    try {
      if (from) return createRequire(from).resolve(NODE_ENVIRONMENT);
    } catch {}
  }
  throw new Error(`fleetdom/jest needs Jest 29 or later, but found no ${NODE_ENVIRONMENT}.`);
}

export function loadJestModules(config: ProjectConfig): JestModules {
  const load = createRequire(findNodeEnvironment(config));
  const { LegacyFakeTimers, ModernFakeTimers } = load('@jest/fake-timers');
  const { ModuleMocker } = load('jest-mock');
  const { installCommonGlobals } = load('jest-util');
  return { ModuleMocker, LegacyFakeTimers, ModernFakeTimers, installCommonGlobals };
}
