import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { extractMany } from 'fleetdom/batch';

export const SCHEMA = { title: 'title' };

/** @type {(title: string | number, body?: string) => string} */
export const titled = (title, body = '') => `<!doctype html><title>${title}</title>${body}`;

const root = mkdtempSync(join(tmpdir(), 'fleetdom-batch-'));
after(() => rmSync(root, { recursive: true }));

/** @type {(files?: Record<string, string | Uint8Array>) => string} */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(root, 'case-')).replaceAll('\\', '/');
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** @type {(inputs: unknown, options?: object, schema?: object) => Promise<object[]>} */
export async function resultsOf(inputs, options, schema = SCHEMA) {
  const results = [];
  for await (const result of extractMany(inputs, schema, options)) results.push(result);
  return results;
}

/**
 * Each result's title, or its error's code.
 * @type {(inputs: unknown, options?: object) => Promise<string[]>}
 */
export async function outcomesOf(inputs, options) {
  return (await resultsOf(inputs, options)).map(({ data, error }) => error?.code ?? data.title);
}
