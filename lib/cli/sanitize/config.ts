// The configuration file of `sanitize`.

import { readFileSync } from 'node:fs';
import { causeOf, UsageError } from '../errors';
import { suggestion } from '../suggest';

const NAME = ['name', 'namespace'];

/** The members of a `SanitizerConfig`. A list has those of its items, and a switch has none. */
const MEMBERS: Readonly<Record<string, readonly string[] | null>> = {
  elements: [...NAME, 'attributes', 'removeAttributes'],
  removeElements: NAME,
  replaceWithChildrenElements: NAME,
  attributes: NAME,
  removeAttributes: NAME,
  processingInstructions: ['target'],
  removeProcessingInstructions: ['target'],
  comments: null,
  dataAttributes: null,
  javascriptURLs: null,
};

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The API ignores a misspelled member and takes "false" for true, which would allow too much. */
function checkMembers(record: Record<string, unknown>, known: readonly string[]): void {
  for (const [key, value] of Object.entries(record)) {
    if (!known.includes(key)) {
      const hint = suggestion(key, known) || ` The members are ${known.join(', ')}.`;
      throw new TypeError(`There is no member called ${key}.${hint}`);
    }
    const ofItems = MEMBERS[key];
    if (ofItems === null && typeof value !== 'boolean') {
      throw new TypeError(`${key} must be true or false.`);
    }
    const isText = typeof value === 'string' || (key === 'namespace' && value === null);
    if (ofItems === undefined && !isText) throw new TypeError(`${key} must be a string.`);
    if (!ofItems) continue;
    if (!Array.isArray(value)) throw new TypeError(`${key} must be an array.`);
    for (const item of value) {
      if (isRecord(item)) checkMembers(item, ofItems);
      else if (typeof item !== 'string')
        throw new TypeError(`${key} must hold strings or objects.`);
    }
  }
}

/** Gives the file's configuration to `compile`, whose `TypeError` is a fault of the file. */
export function readConfig<T>(path: string, compile: (config: object) => T): T {
  let text: string;
  try {
    // The decoder drops a byte-order mark.
    text = new TextDecoder().decode(readFileSync(path));
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
  try {
    const config: unknown = JSON.parse(text);
    if (!isRecord(config)) throw new TypeError('The configuration must be a JSON object.');
    checkMembers(config, Object.keys(MEMBERS));
    return compile(config);
  } catch (error) {
    if (error instanceof SyntaxError) throw new UsageError(`${path} is not JSON: ${error.message}`);
    throw error instanceof TypeError ? new UsageError(`${path}: ${error.message}`) : error;
  }
}
