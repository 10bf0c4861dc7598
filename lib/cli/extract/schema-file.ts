import { readFileSync } from 'node:fs';
import { checkSchemaJSON } from '../../native/extract';
import type { Limits } from '../../native/limits';
import { causeOf, UsageError } from '../errors';
import { toStrictJSON } from './json-comments';
import { encodingOfSaved } from './saved-text';

function decode(bytes: Buffer, path: string): string {
  // JSON starts with ASCII, so a zero shows UTF-16 that has no byte-order mark.
  const unmarked = bytes[0] === 0 ? 'utf-16be' : bytes[1] === 0 ? 'utf-16le' : undefined;
  try {
    return new TextDecoder(unmarked ?? encodingOfSaved(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new UsageError(`The schema ${path} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}

/** Whether text is JSON, or could become JSON by going on. */
function isStartOfJSON(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as Error;
    const position = Number(/ at position (\d+)[^"]*$/.exec(message)?.[1]);
    return message.startsWith('Unexpected end') || position >= text.length;
  }
}

/** V8 gives no position for some errors, so this looks for the longest start that has none. */
function offsetOfError(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (isStartOfJSON(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function syntaxError(text: string, offset: number, path: string): UsageError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const place = `line ${lines.length}, column ${lines.at(-1)!.length + 1}`;
  const [found] = text.slice(offset, offset + 2);
  const what = found === undefined ? 'end of file' : JSON.stringify(found);
  const isOpenComment = text.startsWith('/*', offset) && !text.includes('*/', offset + 2);
  const problem = isOpenComment ? 'a comment that is never closed' : `unexpected ${what}`;
  return new UsageError(`The schema ${path} is not JSON: ${problem} at ${place}.`);
}

export function readSchemaFile(path: string, limits: Limits): unknown {
  let bytes;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const hint = path.startsWith('{') ? ' For fields on the command line, use --field.' : '';
    throw new UsageError(`Cannot read the schema ${path}: ${causeOf(error)}.${hint}`);
  }
  const text = decode(bytes, path);
  const json = toStrictJSON(text);
  let schema;
  try {
    schema = JSON.parse(json);
  } catch {
    throw syntaxError(text, offsetOfError(json), path);
  }
  // Only the text shows a key that is given twice.
  checkSchemaJSON(json, limits);
  return schema;
}
