import type { Command } from './command';

/**
 * In the order of the help. Each loads only when it is named. The help loads them all, so a command
 * imports the DOM library or BullMQ with `import()`, once it runs.
 */
export const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  query: async () => (await import('./query/index')).queryCommand,
  extract: async () => (await import('./extract/index')).extractCommand,
  check: async () => (await import('./check/index')).checkCommand,
  sanitize: async () => (await import('./sanitize/index')).sanitizeCommand,
  worker: async () => (await import('./queue/index')).workerCommand,
};
