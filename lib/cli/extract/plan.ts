// Checks the command line, before anything is read or written.

import { createEngine, type Engine } from '../../batch/engine';
import type { BatchOptions } from '../../batch/types';
import type { Values } from '../command';
import { UsageError } from '../errors';
import { readParseFlags } from '../parse-flags';
import { type QueueAddress, readJobs, readQueue } from '../queue/flags';
import { requirePipedStdin } from '../stdin';
import { digestOf, type Settings } from './checkpoint';
import { schemaOfFields } from './fields';
import type { EXTRACT_FLAGS } from './flags';
import { type Format, FORMATS } from './formats';
import { readSchemaFile } from './schema-file';
import { STDIN_KINDS, type StdinKind } from './stdin-inputs';

type Given = Values<typeof EXTRACT_FLAGS>;

export interface Plan {
  readonly schema: unknown;
  readonly schemaPath?: string;
  readonly options: BatchOptions;
  readonly engine: Engine;
  readonly format: Format;
  /** Standard input is `-`. */
  readonly operands: string[];
  readonly stdin?: StdinKind;
  readonly output?: string;
  readonly resume: boolean;
  readonly quiet: boolean;
  readonly queue?: QueueAddress;
  settings(): Settings;
}

function readSchema({ schema, field }: Given): unknown {
  if (schema !== undefined && field) throw new UsageError('Give --schema or --field, not both.');
  if (schema !== undefined) return readSchemaFile(schema);
  if (field) return schemaOfFields(field);
  throw new UsageError('Say what to extract: --schema FILE, or --field NAME=SELECTOR.');
}

function readShard(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const [, part, parts] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (part >= 1 && part <= parts) return `${part}/${parts}`;
  throw new UsageError(`--shard needs I/N with I from 1 to N, such as 1/4, but is '${text}'.`);
}

function readOptions(given: Given): BatchOptions {
  const { syntax, encoding } = readParseFlags({ ...given, limit: [] });
  // The engine checks these, since it has a limit that the other commands lack.
  const limits = (given.limit ?? []).map((setting) => setting.split(/=(.*)/s));
  return {
    each: given.each,
    jobs: readJobs(given.jobs),
    shard: readShard(given.shard),
    syntax,
    url: given.url,
    encoding,
    scripting: given.scripting,
    reportSkipped: given['report-skipped'],
    limits: Object.fromEntries(limits.map(([name, value]) => [name, Number(value)])),
  };
}

function oneOf<Name extends string>(flag: string, value: string, names: readonly Name[]): Name {
  if (names.includes(value as Name)) return value as Name;
  throw new UsageError(`--${flag} is one of ${names.join(', ')}, but is '${value}'.`);
}

function readOperands(given: Given, operands: string[]): string[] {
  const all = operands.length > 0 ? operands : ['-'];
  const dashes = all.filter((operand) => operand === '-').length;
  if (dashes > 1) throw new UsageError('Standard input can be read only once.');
  if (dashes === 0 && given.stdin) throw new UsageError('With other inputs, --stdin needs a -.');
  if (operands.length === 0) requirePipedStdin();
  return all;
}

export function makePlan(given: Given, operands: string[]): Plan {
  const format = oneOf('format', given.format ?? 'ndjson', Object.keys(FORMATS));
  const output = given.output === '-' ? undefined : given.output;
  if (given.resume && output === undefined) throw new UsageError('--resume needs --output FILE.');
  const queue = readQueue(given);
  if (queue && given.jobs) throw new UsageError("With --queue, give --jobs to 'fleetdom worker'.");
  const options = readOptions(given);
  const schema = readSchema(given);
  let engine;
  try {
    engine = createEngine(schema, options);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === 'ERR_NATIVE_BINARY' ? error : new UsageError(message);
  }

  const { each, html, xml, url, encoding, scripting } = given;
  return {
    schema,
    schemaPath: given.schema,
    options,
    engine,
    format: FORMATS[format](engine.columns),
    stdin: given.stdin === undefined ? undefined : oneOf('stdin', given.stdin, STDIN_KINDS),
    operands: readOperands(given, operands),
    output,
    resume: Boolean(given.resume),
    quiet: Boolean(given.quiet),
    queue,
    settings: () => ({
      schema: digestOf(JSON.stringify(schema)),
      format,
      shard: options.shard,
      each,
      html,
      xml,
      url,
      encoding,
      scripting,
      'report-skipped': given['report-skipped'],
      limit: given.limit?.toSorted().join(' --limit '),
    }),
  };
}
