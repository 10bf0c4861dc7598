// The entry `fleetdom/jest`. https://jestjs.io/docs/configuration#testenvironment-string

import type { EnvironmentOptions } from '../environment/options';
import { createSandbox } from '../environment/sandbox';
import type { GlobalWindowSettings } from '../global-window';
import { loadJestModules, type FakeTimers, type ProjectConfig } from './jest-modules';

type Options = EnvironmentOptions & { customExportConditions?: unknown };

/** As in jest-environment-jsdom, an error in a listener fails the test and is also logged. */
const SETTINGS: GlobalWindowSettings = {
  defaultURL: 'http://localhost/',
  keepsNodeTimers: false,
  onUncaughtError: (error) => process.emit('uncaughtException', error as Error),
};

function toConditions(given: unknown): string[] | undefined {
  if (given === undefined) return undefined;
  if (Array.isArray(given) && given.every((item) => typeof item === 'string')) return given;
  throw new TypeError('The option customExportConditions must be an array of strings.');
}

export class TestEnvironment {
  /** The window, which is the global object of the test file. */
  global: typeof globalThis & Record<string, unknown>;
  moduleMocker: object | null;
  fakeTimers: FakeTimers | null;
  fakeTimersModern: FakeTimers | null;
  /** Which of a package's `exports` tests get, unless the option of this name says otherwise. */
  customExportConditions: string[] = ['browser'];
  readonly #conditions: string[] | undefined;
  readonly #closeWindow: () => void;
  #context: object | null;

  constructor({ projectConfig: config }: { projectConfig: ProjectConfig }, _context?: unknown) {
    const jest = loadJestModules(config);
    const options: Options = config.testEnvironmentOptions;
    this.#conditions = toConditions(options.customExportConditions);
    const { context, global, close } = createSandbox(options, SETTINGS);
    this.#context = context;
    this.global = global;
    this.#closeWindow = close;
    // With the default of 10, the frames of a test's own code are often cut off.
    global.Error.stackTraceLimit = 100;
    jest.installCommonGlobals(global, config.globals);

    const moduleMocker = (this.moduleMocker = new jest.ModuleMocker(global));
    // A window's timers are numbers, so the fake ones need no conversion.
    const timerConfig = { idToRef: (id: number) => id, refToId: (ref: number) => ref };
    this.fakeTimers = new jest.LegacyFakeTimers({ config, global, moduleMocker, timerConfig });
    this.fakeTimersModern = new jest.ModernFakeTimers({ config, global });
  }

  async setup(): Promise<void> {}

  async teardown(): Promise<void> {
    if (this.#context === null) return;
    this.fakeTimers?.dispose();
    this.fakeTimersModern?.dispose();
    this.#closeWindow();
    this.#context = this.fakeTimers = this.fakeTimersModern = null;
  }

  exportConditions(): string[] {
    return this.#conditions ?? this.customExportConditions;
  }

  getVmContext(): object | null {
    return this.#context;
  }
}

export default TestEnvironment;
