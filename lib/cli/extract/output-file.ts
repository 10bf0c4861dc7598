// An output file that a later run can resume. The file only grows, and a checkpoint beside it says
// how many bytes are safely on disk, and which inputs they cover. A resumed run cuts off the rest
// and writes it again.

import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Rules } from '../../batch/rules';
import { cannotWrite, RunError, UsageError } from '../errors';
import {
  type Checkpoint,
  describeChange,
  digestOf,
  type ResumePoint,
  readCheckpoint,
  removeCheckpoint,
  rulesOf,
  type Settings,
  START,
  withRules,
  writeCheckpoint,
} from './checkpoint';
import { ABANDONED_SECONDS, Lock } from './lock';
import type { Output } from './output';

const CHECKPOINT_INTERVAL_MS = 250;
const ENDING_BYTES = 4096;

export interface FileOptions {
  readonly settings: Settings;
  readonly resume: boolean;
  /** The version of the input rules to use, unless a checkpoint names another. */
  readonly rules: Rules;
  /** Whether this run can resume from a point. A local run cannot use a queue's position. */
  understands(point: ResumePoint): boolean;
}

/** The file holds other records than the run makes. Nothing has been written. */
export class ForeignContent extends UsageError {}

export class OutputFile implements Output {
  start: ResumePoint = START;
  rules: Rules;
  /** Whether the file has records, and no checkpoint says by which rules they were made. */
  hasUnknownRules = false;
  readonly #path: string;
  readonly #settings: Settings;
  readonly #file: number;
  readonly #folder: string;
  readonly #checkpointPath: string;
  readonly #lock: Lock;
  #length = 0;
  /** With no checkpoint to trust, the run starts over and must make these bytes again. */
  #toCompare = 0;
  #state: 'opened' | 'writing' | 'finished' = 'opened';
  #unsaved: (ResumePoint & { bytes: number }) | undefined;
  #saving: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #failure: unknown;

  /** Changes nothing in the file. */
  static async open(path: string, options: FileOptions): Promise<OutputFile> {
    const output = new OutputFile(path, options);
    try {
      output.#refuseOtherWriter();
      output.#findStart(options);
      return output;
    } catch (error) {
      await output.close();
      throw error;
    }
  }

  private constructor(path: string, { settings, rules }: FileOptions) {
    this.rules = rules;
    this.#path = path;
    this.#settings = settings;
    this.#file = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_CREAT);
    this.#folder = `${fs.realpathSync(path)}.resume`;
    this.#checkpointPath = join(this.#folder, 'checkpoint');
    fs.mkdirSync(this.#folder, { recursive: true });
    this.#lock = new Lock(this.#folder);
  }

  get isComparing(): boolean {
    return this.#length < this.#toCompare;
  }

  get canResume(): boolean {
    return this.#state === 'writing' && !this.#lock.isLost;
  }

  async write(bytes: Buffer, point?: ResumePoint): Promise<void> {
    if (this.#failure) throw cannotWrite(this.#checkpointPath, this.#failure);
    if (this.#lock.isLost) {
      throw new RunError(
        `This run has lost its lock on ${this.#path}. Another may have taken over.`,
      );
    }
    const known = bytes.subarray(0, Math.max(this.#toCompare - this.#length, 0));
    if (!known.equals(this.#read(this.#length, known.length))) throw this.#foreignContent();
    this.#length += known.length;
    if (this.isComparing) return;
    try {
      if (this.#state === 'opened') await this.#begin();
      for (let done = known.length; done < bytes.length;) {
        const count = fs.writeSync(this.#file, bytes, done, bytes.length - done, this.#length);
        done += count;
        this.#length += count;
      }
    } catch (error) {
      throw cannotWrite(this.#path, error);
    }
    if (point) this.#unsaved = { ...point, bytes: this.#length };
  }

  finish(): void {
    if (this.isComparing) throw this.#foreignContent();
    this.#state = 'finished';
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.#saving;
    if (this.#state !== 'finished') await this.#save();
    else if (!this.#lock.isLost) await removeCheckpoint(this.#checkpointPath);
    fs.closeSync(this.#file);
    this.#lock.release();
    try {
      fs.rmdirSync(this.#folder);
    } catch {
      // It holds a checkpoint, or another run's lock.
    }
  }

  #refuseOtherWriter(): void {
    const other = this.#lock.findOtherWriter();
    if (!other) return;
    const place = other.isLocal ? '' : ` on ${other.host}`;
    const advice = other.isCertain
      ? ''
      : ` If that has ended, try again in ${ABANDONED_SECONDS} seconds.`;
    throw new UsageError(
      `Another run is writing ${this.#path}: process ${other.pid}${place}.${advice}`,
    );
  }

  #findStart({ resume, understands }: FileOptions): void {
    const { size } = fs.fstatSync(this.#file);
    if (!resume) {
      if (size === 0 || !fs.existsSync(this.#checkpointPath)) return;
      throw new UsageError(
        `${this.#path} holds an unfinished run. Add --resume to go on, or delete it to start again.`,
      );
    }
    const saved = readCheckpoint(this.#checkpointPath);
    const change =
      saved && describeChange(saved.settings, withRules(this.#settings, rulesOf(saved)));
    if (saved && !change) this.rules = rulesOf(saved);
    if (size === 0) return;
    if (change) throw cannotResume(this.#path, change);
    this.hasUnknownRules = !saved;
    if (saved && saved.bytes <= size && saved.ending === this.#endingAt(saved.bytes)) {
      if (understands(saved)) {
        const { tally, position, queuePosition, bytes } = saved;
        if (bytes > 0) this.start = { tally, position, queuePosition };
        this.#length = bytes;
        return;
      }
    }
    this.#toCompare = size;
  }

  /** The checkpoint comes first, so that no part of a run is ever there without one. */
  async #begin(): Promise<void> {
    if (this.#toCompare > 0 || this.#length === 0) {
      await writeCheckpoint(this.#checkpointPath, this.#checkpointAt({ ...START, bytes: 0 }));
    }
    fs.ftruncateSync(this.#file, this.#length);
    this.#state = 'writing';
    this.#timer = setInterval(() => {
      this.#saving ??= this.#save().finally(() => (this.#saving = undefined));
    }, CHECKPOINT_INTERVAL_MS).unref();
  }

  /** Runs beside the writing, which does not wait for the disk. */
  async #save(): Promise<void> {
    const point = this.#unsaved;
    if (!point || this.#lock.isLost) return;
    this.#unsaved = undefined;
    try {
      await promisify(fs.fdatasync)(this.#file);
      await writeCheckpoint(this.#checkpointPath, this.#checkpointAt(point));
    } catch (error) {
      this.#failure = error;
    }
  }

  #checkpointAt(point: ResumePoint & { bytes: number }): Checkpoint {
    const settings = withRules(this.#settings, this.rules);
    return { settings, ...point, ending: this.#endingAt(point.bytes) };
  }

  #endingAt(end: number): string {
    const length = Math.min(end, ENDING_BYTES);
    return digestOf(this.#read(end - length, length));
  }

  #read(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    return length ? bytes.subarray(0, fs.readSync(this.#file, bytes, 0, length, position)) : bytes;
  }

  #foreignContent(): UsageError {
    const reason = 'its records are not those of this schema, format and inputs';
    return new ForeignContent(cannotResume(this.#path, reason).message);
  }
}

export function cannotResume(path: string, reason: string): UsageError {
  return new UsageError(
    `Cannot resume ${path}: ${reason}. Repeat the earlier command, or delete the file to start again.`,
  );
}
