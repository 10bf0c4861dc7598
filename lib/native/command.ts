// The calls of `src/bindings/command.rs`. An input is the file at `source`, unless `content` is given.

import { native } from './binding';
import type { Bytes } from './encoding';
import { packLimits, type Limits, type PackedLimits } from './limits';

export interface CommandSettings {
  /** Without one, each input's name or content picks it. */
  readonly syntax: 'html' | 'xml' | undefined;
  readonly encoding: string | undefined;
  readonly limits: Limits;
}

export interface SourceFile {
  /** Inflated, if the input is gzip. */
  readonly bytes: ArrayBuffer;
  readonly isXml: boolean;
  /** What the parser's offsets count in. */
  readonly text: string;
}

export interface QueryOptions {
  readonly expression: string;
  readonly xpath: boolean;
  readonly namespaces: readonly (readonly [prefix: string, url: string])[];
  readonly removals: readonly string[];
  readonly base: string | undefined;
  readonly detectsBase: boolean;
  readonly templates: boolean;
  readonly text: boolean;
  readonly ignoresWhitespace: boolean;
  readonly attributes: readonly string[];
  readonly pretty: boolean;
  readonly json: boolean;
}

export interface QueryRun {
  /** Runs the query. Gives the root's namespace, if that may be why an XPath matched nothing. */
  open(source: string, content?: Bytes): string | null;
  /** The next results of the open input, as UTF-8. */
  read(): ArrayBuffer | null;
}

type PackedSettings = Omit<CommandSettings, 'limits'> & { readonly limits: PackedLimits };

/** `faultOf` finds in their errors what is wrong with an `input` or with the `usage`. */
interface CommandCalls {
  readSourceFile(settings: PackedSettings, source: string, content?: Bytes): SourceFile;
  QueryRun: new (options: QueryOptions, settings: PackedSettings) => QueryRun;
}

const calls = native as unknown as CommandCalls;

function pack(settings: CommandSettings): PackedSettings {
  return { ...settings, limits: packLimits(settings.limits) };
}

export function readSourceFile(
  settings: CommandSettings,
  source: string,
  content?: Bytes,
): SourceFile {
  return calls.readSourceFile(pack(settings), source, content);
}

export function createQueryRun(options: QueryOptions, settings: CommandSettings): QueryRun {
  return new calls.QueryRun(options, pack(settings));
}
