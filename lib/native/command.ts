// The calls of `src/bindings/command.rs`.

import { native } from './binding';
import type {
  CommandSettings as PackedSettings,
  DocumentReader,
  QueryOptions,
  QueryRun,
} from './generated/binding';
import type { Bytes } from './encoding';
import { packLimits, type Limits } from './limits';

export type { DocumentReader, QueryRun, SourceFile } from './generated/binding';

export type CommandSettings = Omit<PackedSettings, 'limits'> & { readonly limits: Limits };

function pack(settings: CommandSettings): PackedSettings {
  return { ...settings, limits: packLimits(settings.limits) };
}

/** Whether bytes start as an archive, compressed data or another binary format does. */
export function hasFormatSignature(start: Bytes): boolean {
  return native.hasFormatSignature(start);
}

export function openDocuments(
  settings: CommandSettings,
  source: string,
  isStdin: boolean,
): DocumentReader {
  return new native.DocumentReader(pack(settings), source, isStdin);
}

export function createQueryRun(options: QueryOptions, settings: CommandSettings): QueryRun {
  return new native.QueryRun(options, pack(settings));
}
