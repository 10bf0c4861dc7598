// Checks the command line, before anything is read or written.

import { createEngine } from '../../batch/engine';
import type { EngineOptions } from '../../batch/types';
import type { Endpoint } from '../../batch/queue/endpoint';
import { LimitError } from '../../native/errors';
import type { Limits } from '../../native/limits';
import type { Values } from '../command';
import { UsageError } from '../errors';
import { sourcesOf, withLimitAdvice } from '../inputs';
import { readParseFlags } from '../parse-flags';
import { readJobs, readQueue } from '../queue/flags';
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
  readonly options: EngineOptions;
  readonly format: Format;
  /** Standard input is `-`. */
  readonly operands: readonly string[];
  readonly stdin?: StdinKind;
  readonly output?: string;
  readonly resume: boolean;
  readonly quiet: boolean;
  readonly queue?: Endpoint;
  settings(): Settings;
}

function readSchema({ schema, field }: Given, limits: Limits): unknown {
  if (schema !== undefined && field) throw new UsageError('Give --schema or --field, not both.');
  if (schema !== undefined) return readSchemaFile(schema, limits);
  if (field) return schemaOfFields(field);
  throw new UsageError('Say what to extract: --schema FILE, or --field NAME=SELECTOR.');
}

function readShard(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const [, part, parts] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (part >= 1 && part <= parts && parts < 2 ** 32) return `${part}/${parts}`;
  throw new UsageError(`--shard needs I/N with I from 1 to N, such as 1/4, but is '${text}'.`);
}

function readOptions(given: Given): EngineOptions & { limits: Limits } {
  const { syntax, encoding, limits } = readParseFlags(given, ['maxDecompressedSize']);
  if (given.url !== undefined && !URL.canParse(given.url)) {
    throw new UsageError(`--url needs an absolute URL, but is '${given.url}'.`);
  }
  return {
    each: given.each,
    jobs: readJobs(given.jobs),
    shard: readShard(given.shard),
    syntax,
    url: given.url,
    encoding,
    scripting: given.scripting,
    reportSkipped: given['report-skipped'],
    recover: given.recover,
    templates: given.templates,
    readsFragments: true,
    limits,
  };
}

function oneOf<Name extends string>(flag: string, value: string, names: readonly Name[]): Name {
  if (names.includes(value as Name)) return value as Name;
  throw new UsageError(`--${flag} is one of ${names.join(', ')}, but is '${value}'.`);
}

function readOperands(given: Given, operands: string[]): readonly string[] {
  const all = sourcesOf(operands);
  if (given.stdin && !all.includes('-'))
    throw new UsageError('With other inputs, --stdin needs a -.');
  return all;
}

export function makePlan(given: Given, operands: string[]): Plan {
  const format = oneOf('format', given.format ?? 'ndjson', Object.keys(FORMATS));
  const output = given.output === '-' ? undefined : given.output;
  if (given.resume && output === undefined) throw new UsageError('--resume needs --output FILE.');
  const queue = readQueue(given);
  if (queue && given.jobs) throw new UsageError("With --queue, give --jobs to 'fleetdom worker'.");
  const options = readOptions(given);
  let schema, engine;
  try {
    schema = readSchema(given, options.limits);
    engine = createEngine(schema, options);
  } catch (error) {
    if (error instanceof LimitError) throw new UsageError(withLimitAdvice(error.message));
    if (!(error instanceof TypeError)) throw error;
    throw new UsageError(error.message.replace(/^Invalid option /, 'Invalid --'));
  }

  const { each, html, xml, url, encoding, scripting, recover, templates } = given;
  return {
    schema,
    schemaPath: given.schema,
    options,
    format: FORMATS[format](engine.columns, Boolean(given.recover)),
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
      recover,
      templates,
      'report-skipped': given['report-skipped'],
      limit: given.limit?.toSorted().join(' --limit '),
    }),
  };
}
