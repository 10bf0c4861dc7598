import { extractMany } from 'fleetdom/batch';
import { folderWith } from './cli.mjs';

export const SCHEMA = { title: 'title' };

/** @type {(title: string | number, body?: string) => string} */
export const titled = (title, body = '') => `<!doctype html><title>${title}</title>${body}`;

/** As `folderWith`, spelled with the slashes that a glob needs. */
export const folderOf = (files) => folderWith(files).replaceAll('\\', '/');

/** @type {(inputs: unknown, options?: object, schema?: object) => Promise<object[]>} */
export async function resultsOf(inputs, options, schema = SCHEMA) {
  const results = [];
  for await (const result of extractMany(inputs, schema, options)) results.push(result);
  return results;
}

/**
 * Each result's title and the codes of any warnings, or its error's code.
 * @type {(inputs: unknown, options?: object) => Promise<string[]>}
 */
export async function outcomesOf(inputs, options) {
  return (await resultsOf(inputs, options)).map(
    ({ data, error, warnings }) =>
      error?.code ??
      (warnings ? [data.title, ...warnings.map(({ code }) => code)].join(' ') : data.title),
  );
}
