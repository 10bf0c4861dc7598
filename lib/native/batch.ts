// The calls of `src/bindings/batch.rs`.

import type { Block, Position } from './batch-block';
import { native } from './binding';
import type { Bytes } from './encoding';
import type { Limits, PackedLimits } from './limits';

export interface BatchSettings {
  /** As JSON. */
  schema: string;
  each: string | undefined;
  syntax: 'html' | 'xml' | undefined;
  url: string | undefined;
  /** A label, or empty. */
  encoding: string;
  scripting: boolean;
  reportSkipped: boolean;
  recover: boolean;
  templates: boolean;
  readsFragments: boolean;
  rules: number;
  limits: Limits;
  maxDecompressedSize: number;
}

export interface BatchJob {
  columns(): string[];
}

export interface PollResult {
  block?: Omit<Block, 'ndjson'> & { ndjson: ArrayBuffer };
  /** Nothing happens until an input is given, or the inputs are ended. */
  isIdle: boolean;
  isDone: boolean;
  /** The inputs are not those that the starting position was taken from. */
  isMismatch: boolean;
  /** After a `give` call said that there was none. */
  hasRoomAgain: boolean;
  /** Files in folders, for their extensions. It is known once the run is done. */
  leftOut: number;
}

/** No call waits. Each `give` call tells whether there is room for more. */
export interface BatchRun {
  /** An exact path is never a glob. */
  givePath(path: string, isExact: boolean): boolean;
  /** A file by the `rawPath` that a listing gave. */
  giveRawPath(source: string, units: readonly number[]): boolean;
  /** The threads read standard input on from where `start` ends. */
  givePiped(source: string, start: Bytes): boolean;
  giveBytes(
    source: string,
    url: string | undefined,
    contentType: string,
    isText: boolean,
    bytes: Bytes,
  ): boolean;
  giveInvalid(source: string, message: string): boolean;
  endInputs(): void;
  /** Asks for one call of `wake`, once a harvest is worth it. It does not keep the process alive. */
  watch(): void;
  harvest(): PollResult;
  /** Any other call throws from now on. */
  stop(): void;
}

interface BatchCalls {
  BatchJob: new (settings: Omit<BatchSettings, 'limits'> & { limits: PackedLimits }) => BatchJob;
  /** Without a job, the lines list the inputs. */
  BatchRun: new (
    job: BatchJob | undefined,
    threads: number,
    shardIndex: number,
    shardCount: number,
    rules: number,
    start: Position | undefined,
    wake: () => void,
  ) => BatchRun;
}

export const batchCalls: BatchCalls = native as unknown as BatchCalls;
