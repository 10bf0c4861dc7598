// The extractor of `src/extract`. A schema and a result both cross as JSON text.

import { native } from './binding';

/** The calls of `src/bindings/extract.rs`. */
interface ExtractCalls {
  checkSchema(json: string): void;
}

const calls = native as unknown as ExtractCalls;

function fromSchema(error: unknown): unknown {
  const message = /^schema:(.*)$/s.exec((error as Error).message)?.[1];
  return message === undefined ? error : new TypeError(message);
}

/** Throws a `TypeError` that names the field and the cause. */
export function checkSchemaJSON(json: string): void {
  try {
    calls.checkSchema(json);
  } catch (error) {
    throw fromSchema(error);
  }
}
