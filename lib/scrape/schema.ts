// Schemas as objects. The rules of the format are in `src/scrape/extract/schema.rs`; only what JSON cannot
// hold is refused here.

/** What to read from a match: one of four properties, an attribute's name, or nested fields. */
type SchemaValue =
  | 'textContent'
  | 'renderedText'
  | 'innerHTML'
  | 'outerHTML'
  | (string & {})
  | Schema;

type SchemaQuery =
  | string
  | { readonly selector: string; readonly xpath?: undefined; readonly value?: SchemaValue }
  | { readonly xpath: string; readonly selector?: undefined; readonly value?: SchemaValue };

/** The fields to extract. A query yields its first match, and an array of one query yields all. */
export interface Schema {
  readonly [field: string]: SchemaQuery | readonly SchemaQuery[];
}

type ExtractedValue<Value> = Value extends Schema
  ? Extracted<Value>
  : Value extends 'textContent' | 'renderedText' | undefined
    ? string
    : string | null;

type ExtractedMatch<Query> = Query extends { readonly selector: string; readonly value: Markup }
  ? string
  : Query extends object
    ? 'value' extends keyof Query
      ? ExtractedValue<Query['value']>
      : string
    : string;

/** An element always has these, but a text or an attribute that XPath finds does not. */
type Markup = 'innerHTML' | 'outerHTML';

type ExtractedField<Field> = Field extends readonly (infer Query)[]
  ? ExtractedMatch<Query>[]
  : Field extends { readonly xpath: string; readonly value?: undefined }
    ? string | number | boolean | null
    : ExtractedMatch<Field> | null;

/** The result of a schema. */
export type Extracted<S extends Schema> = string extends keyof S
  ? { [field: string]: unknown }
  : { -readonly [Name in keyof S]: ExtractedField<S[Name]> };

/** Far more than the format allows, and far less than the stack holds. */
const MAX_PATH = 40;

function refuse(path: readonly string[], cause: string): never {
  const names = path.map((name) => (/^[\w-]+$/.test(name) ? name : JSON.stringify(name)));
  throw new TypeError(`Invalid schema${path.length ? ` at ${names.join('.')}` : ''}: ${cause}.`);
}

/** Also of another realm, such as a test runner's sandbox. */
function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `open` has the objects that enclose the value. */
function write(value: unknown, isSchema: boolean, path: string[], open: object[]): string {
  if (value === null || ['string', 'number', 'boolean'].includes(typeof value)) {
    return typeof value === 'number' ? '0' : JSON.stringify(value);
  }
  if (typeof value !== 'object') {
    refuse(
      path,
      `a schema is JSON, and cannot hold ${value === undefined ? value : `a ${typeof value}`}`,
    );
  }
  if (open.includes(value)) refuse(path, 'it contains itself');
  if (path.length > MAX_PATH) refuse(path, 'schemas are nested too deep');
  open.push(value);
  const json = Array.isArray(value)
    ? writeArray(value, isSchema, path, open)
    : writeObject(value, isSchema, path, open);
  open.pop();
  return json;
}

function writeArray(array: unknown[], isSchema: boolean, path: string[], open: object[]): string {
  // An array in place of a schema, or inside another array, is wrong whatever it holds. Rust
  // refuses it with the right message.
  if (isSchema || Array.isArray(open.at(-2))) return '[]';
  if (array.length !== 1) refuse(path, `an array must have one entry, but has ${array.length}`);
  return `[${write(array[0], false, path, open)}]`;
}

function writeObject(object: object, isSchema: boolean, path: string[], open: object[]): string {
  if (!isPlainObject(object)) {
    refuse(path, `expected a plain object, but got ${object.constructor?.name || 'another kind'}`);
  }
  const members: string[] = [];
  for (const [key, value] of Object.entries(object)) {
    if (!isSchema && value === undefined) continue;
    const json = write(value, !isSchema, isSchema ? [...path, key] : path, open);
    members.push(`${JSON.stringify(key)}:${json}`);
  }
  return `{${members.join(',')}}`;
}

/** The call that compiles the text checks the rest. */
export function schemaToJSON(schema: Schema): string {
  return write(schema, true, [], []);
}
