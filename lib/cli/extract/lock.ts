// Node has no file lock that ends with its process. So each run leaves a file of its own and then
// looks for those of others: of two that start together, at least one sees the other.

import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';

const HEARTBEAT_MS = 2000;
/** A process on another machine, or one whose start time is unknown, is judged by its heartbeat. */
export const ABANDONED_SECONDS = 30;
const LOCK_NAME = /^lock-(\d+)-(\d*)-(.*)$/;

export interface Writer {
  readonly pid: number;
  readonly host: string;
  readonly isLocal: boolean;
  /** It is known to run, and has not merely had a heartbeat of late. */
  readonly isCertain: boolean;
}

/** Tells a process from a later one with its id. Empty where there is no /proc. */
function startTimeOf(pid: number): string {
  try {
    // Under QEMU, as in a container of another architecture, a process's own `stat` is made up.
    const stat = readFileSync(`/proc/${pid}/task/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'ended' : fields[19];
  } catch {
    return '';
  }
}

/** Undefined if some process has the id, and there is no telling whether it is the same one. */
function isRunning(pid: number, startTime: string): boolean | undefined {
  if (pid === process.pid) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    // With EPERM, a process of another user has the id.
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  const current = startTimeOf(pid);
  return current && startTime ? current === startTime : undefined;
}

function hasHeartbeat(path: string): boolean {
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - touched < ABANDONED_SECONDS * 1000;
}

/** One run's claim on an output. */
export class Lock {
  readonly #folder: string;
  readonly #host = encodeURIComponent(hostname());
  readonly #path: string;
  readonly #heartbeat: NodeJS.Timeout;

  constructor(folder: string) {
    this.#folder = folder;
    this.#path = join(folder, `lock-${process.pid}-${startTimeOf(process.pid)}-${this.#host}`);
    writeFileSync(this.#path, '');
    this.#heartbeat = setInterval(() => this.#touch(), HEARTBEAT_MS).unref();
  }

  /**
   * Whether the lock file is gone. A run that is suspended, as by Ctrl-Z, has no heartbeat, so
   * another may take it for dead and remove its file.
   */
  get isLost(): boolean {
    return !existsSync(this.#path);
  }

  /** Another run that has a claim. The claims of dead ones are removed. */
  findOtherWriter(): Writer | undefined {
    for (const name of readdirSync(this.#folder)) {
      const path = join(this.#folder, name);
      const [, pid, startTime, host] = LOCK_NAME.exec(name) ?? [];
      if (pid === undefined || path === this.#path) continue;
      const isLocal = host === this.#host;
      const runs = isLocal ? isRunning(Number(pid), startTime) : undefined;
      if (runs ?? hasHeartbeat(path)) {
        return { pid: Number(pid), host, isLocal, isCertain: runs === true };
      }
      rmSync(path, { force: true });
    }
    return undefined;
  }

  release(): void {
    clearInterval(this.#heartbeat);
    rmSync(this.#path, { force: true });
  }

  #touch(): void {
    try {
      utimesSync(this.#path, new Date(), new Date());
    } catch {
      // A disk that has failed is reported by the next write of records.
    }
  }
}
