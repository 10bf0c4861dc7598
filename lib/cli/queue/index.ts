import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { serve } from '../../batch/queue/serve';
import { type Command, defineCommand } from '../command';
import { RunError, UsageError } from '../errors';
import { addTallies, describeTally, EMPTY_TALLY } from '../extract/tally';
import { printError, printNotice } from '../terminal';
import { JOBS_FLAG, QUEUE_FLAGS, readJobs, readQueue } from './flags';

/** While Redis is away, every attempt to reach it fails in the same way. */
const REPEAT_ERROR_MS = 60_000;

function readStallTimeout(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (Number(text) >= 0.1 && Number(text) <= 86_400) return Math.round(Number(text) * 1000);
  throw new UsageError(`--stall-timeout needs seconds from 0.1 to 86400, but is '${text}'.`);
}

/** Gives what moves the process to the folder in which a job's relative paths start. */
function folderChooser(root: string | undefined): (folder: string) => void {
  const home = resolve(root ?? '.');
  if (root !== undefined && !statSync(home, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`--root needs a folder, which ${root} is not.`);
  }
  return (folder) => {
    try {
      process.chdir(root === undefined ? folder : home);
    } catch {
      process.chdir(home);
    }
  };
}

function errorPrinter(): (error: Error) => void {
  const recent = new Set<string>();
  setInterval(() => recent.clear(), REPEAT_ERROR_MS).unref();
  return ({ message }) => {
    if (!recent.has(message)) printError(message);
    recent.add(message);
  };
}

/** Resolves at the first signal. The second has its usual effect. */
function stopSignal(): Promise<void> {
  return new Promise((stop) => {
    const onSignal = (): void => {
      process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
      stop();
    };
    process.on('SIGINT', onSignal).on('SIGTERM', onSignal);
  });
}

export const workerCommand: Command = defineCommand({
  summary: "Do the work of 'fleetdom extract --queue' on this machine",
  operands: '--queue URL',
  description: [
    'Takes jobs from a BullMQ queue until Ctrl-C or SIGTERM, and then finishes the current one. ' +
      'It needs the npm packages bullmq and ioredis.',
    'Jobs carry the names of files, so the worker must see the files too, as on a shared disk. ' +
      "Relative names start in the working directory of 'fleetdom extract' if this machine has " +
      "it, and otherwise in the worker's own.",
  ],
  flags: {
    ...QUEUE_FLAGS,
    ...JOBS_FLAG,
    root: { value: 'FOLDER', help: 'Always start relative names in this folder' },
    'stall-timeout': {
      value: 'SECONDS',
      help: 'How long this worker may be silent before another takes its job, 15 by default',
    },
  },
  examples: [
    ['Work for a queue', 'fleetdom worker --queue "$REDIS_URL"'],
    ['With the files mounted elsewhere', 'fleetdom worker --queue "$REDIS_URL" --root /mnt/crawl'],
  ],
  async run(values, operands) {
    // An operand is not quoted, since it is likely to be the URL, password and all.
    if (operands.length > 0) throw new UsageError('A worker takes options only, as --queue URL.');
    const queue = readQueue(values);
    if (!queue) throw new UsageError('A worker needs --queue URL.');
    let tally = EMPTY_TALLY;
    const worker = await serve({
      endpoint: queue,
      jobs: readJobs(values.jobs),
      stallTimeout: readStallTimeout(values['stall-timeout']),
      onJob: folderChooser(values.root),
      onDone: (counts) => (tally = addTallies(tally, counts)),
      onError: errorPrinter(),
      onWarning: printError,
    }).catch((error) => {
      if (error.code === 'ERR_QUEUE') throw new RunError(error.message);
      throw error instanceof TypeError ? new UsageError(error.message) : error;
    });
    const stopped = stopSignal();
    printNotice(`Ready for jobs of the queue ${queue.name} at ${queue.address}.`);
    await stopped;
    await worker.close();
    printNotice(`Stopped after ${describeTally(tally)}.`);
    // A close that was cut off from Redis can leave timers of BullMQ's running.
    setTimeout(() => process.exit(0), 500).unref();
    return 0;
  },
});
