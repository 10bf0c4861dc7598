// The calls of `src/bindings/command.rs`.

import { native } from './binding';
import type { Bytes } from './encoding';
import { packLimits, type Limits, type PackedLimits } from './limits';

export interface CommandSettings {
  /** Without one, each input's name or content picks it. */
  readonly syntax: 'html' | 'xml' | undefined;
  readonly encoding: string | undefined;
  readonly recover?: boolean;
  readonly limits: Limits;
}

export interface SourceFile {
  /** Decompressed, and taken out of any archive. */
  readonly bytes: ArrayBuffer;
  readonly isXml: boolean;
  /** The one to parse the bytes in. Without it, they tell it themselves. */
  readonly encoding?: string;
  /** What the parser's offsets count in. */
  readonly text: string;
}

export interface DocumentOrigin {
  /** The input, followed by any path within its folder, zip or tar. */
  readonly source: string;
  /** Of a page in an archive. */
  readonly url?: string;
}

/** The documents of one input, such as a folder or an archive. */
export interface DocumentReader {
  /** Goes to the next. If that cannot be read, whatever uses it throws. */
  advance(): DocumentOrigin | null;
  readSource(): SourceFile;
  /** What `recover` has let pass in the document so far. */
  warnings(): string[];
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
  open(reader: DocumentReader): string | null;
  /** The next results of the open input, as UTF-8. */
  read(): ArrayBuffer | null;
}

type PackedSettings = Omit<CommandSettings, 'limits'> & { readonly limits: PackedLimits };

/** `faultOf` finds in their errors what is wrong with an `input` or with the `usage`. */
interface CommandCalls {
  hasFormatSignature(start: Bytes): boolean;
  DocumentReader: new (
    settings: PackedSettings,
    source: string,
    isStdin: boolean,
  ) => DocumentReader;
  QueryRun: new (options: QueryOptions, settings: PackedSettings) => QueryRun;
}

const calls = native as unknown as CommandCalls;

function pack(settings: CommandSettings): PackedSettings {
  return { ...settings, limits: packLimits(settings.limits) };
}

/** Whether bytes start as an archive, compressed data or another binary format does. */
export function hasFormatSignature(start: Bytes): boolean {
  return calls.hasFormatSignature(start);
}

export function openDocuments(
  settings: CommandSettings,
  source: string,
  isStdin: boolean,
): DocumentReader {
  return new calls.DocumentReader(pack(settings), source, isStdin);
}

export function createQueryRun(options: QueryOptions, settings: CommandSettings): QueryRun {
  return new calls.QueryRun(options, pack(settings));
}
