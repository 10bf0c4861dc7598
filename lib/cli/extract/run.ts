import { rmSync, statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { type Block, createEngine, type Position, type RunOptions } from '../../batch/engine';
import { CURRENT_RULES, FIRST_RULES, type Rules } from '../../batch/rules';
import type { QueuePosition } from '../../batch/queue/parts';
import type { Status } from '../command';
import { counted } from '../counted';
import { causeOf, RunError, UsageError } from '../errors';
import { printNotice } from '../terminal';
import { START } from './checkpoint';
import { type Inputs, openInputs, refuseOutputAsInput, replacesContent, totalSize } from './inputs';
import { interruptibly } from './interrupt';
import { isSpecialFile, openSpecialFile, type Output, STDOUT } from './output';
import { cannotResume, ForeignContent, OutputFile } from './output-file';
import type { Plan } from './plan';
import { hasProgressTerminal, Progress } from './progress';
import { addTallies, describeDuration, describeTally } from './tally';

async function openFile(path: string, plan: Plan, inputs: Inputs, rules: Rules): Promise<Output> {
  const isNew = !statSync(path, { throwIfNoEntry: false });
  const file = await OutputFile.open(path, {
    settings: plan.settings(),
    resume: plan.resume,
    rules,
    understands: (point) => (plan.queue ? point.position : point.queuePosition) === undefined,
  });
  try {
    await refuseOutputAsInput(path, plan, inputs);
  } catch (error) {
    await file.close();
    if (isNew) rmSync(path);
    throw error;
  }
  if (plan.quiet || rules !== CURRENT_RULES) return file;
  if (file.isComparing)
    printNotice(`${path} has no checkpoint to go on from, so its records are checked.`);
  if (file.start !== START)
    printNotice(`Resuming after ${counted(file.start.tally.records, 'record')}.`);
  return file;
}

async function openOutput(plan: Plan, inputs: Inputs, rules: Rules): Promise<Output> {
  const path = plan.output;
  if (path === undefined) return STDOUT;
  try {
    if (!isSpecialFile(path)) return await openFile(path, plan, inputs, rules);
    if (plan.resume) throw new UsageError(`--resume needs a regular file, which ${path} is not.`);
    return openSpecialFile(path);
  } catch (error) {
    const { syscall, path: culprit = path } = error as NodeJS.ErrnoException;
    throw syscall ? new UsageError(`Cannot write ${culprit}: ${causeOf(error)}.`) : error;
  }
}

type Blocks = AsyncIterable<Omit<Block, 'position'> & { position: unknown }>;

async function startBatch(
  { queue, schema, options }: Plan,
  inputs: Inputs,
  { start: { position, queuePosition }, rules }: Output,
  hooks: Pick<RunOptions, 'signal' | 'onLeftOut'>,
  notify: (message: string) => void,
): Promise<Blocks> {
  if (!queue) {
    // Every write is awaited before the next block is asked for.
    return createEngine(schema, options, rules).run(inputs(), {
      ...hooks,
      from: position as Position | undefined,
      freesBlocks: true,
    });
  }
  const { runQueued } = await import('../../batch/queue/run-queued');
  const from = queuePosition as QueuePosition | undefined;
  const onNoWorkers = (): void => notify(`Waiting for a 'fleetdom worker' on ${queue.address}.`);
  return runQueued(inputs(), {
    ...hooks,
    endpoint: queue,
    schema,
    options,
    rules,
    from,
    onNoWorkers,
    onWarning: notify,
  });
}

function explain(error: unknown, { output }: Plan): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ERR_QUEUE') return new RunError(message);
  if (code !== 'ERR_INPUTS_CHANGED' || output === undefined) return error;
  return cannotResume(output, 'the inputs that it has covered have changed');
}

/** A file with no checkpoint may be the work of a release that read its inputs by the first rules. */
function mayBeFromFirstRules(error: unknown, output: Output, { operands, options }: Plan): boolean {
  const isUnsure = output instanceof OutputFile && output.hasUnknownRules;
  const canRepeat = !operands.includes('-') && !options.recover && !options.templates;
  return error instanceof ForeignContent && isUnsure && canRepeat && output.rules !== FIRST_RULES;
}

export async function runPlan(plan: Plan): Promise<Status> {
  const outcome = await runByRules(plan, CURRENT_RULES);
  return outcome ?? (await runByRules(plan, FIRST_RULES))!;
}

/** Undefined if the run should be tried by the first rules. */
async function runByRules(plan: Plan, rules: Rules): Promise<Status | undefined> {
  const startedAt = performance.now();
  const { format } = plan;
  // This thread only passes blocks on. V8's optimizer would gain nothing, but some way into a long
  // run it would start, and add megabytes to the process.
  if (format.isVerbatim && !plan.queue) setFlagsFromString('--no-opt');
  const hasProgress = !plan.quiet && hasProgressTerminal();
  const inputs = await openInputs(plan, hasProgress || replacesContent(plan));
  const output = await openOutput(plan, inputs, rules);
  // Records that scroll by show the progress, and a line in JSON has no end until the next.
  const sharesTerminal = output === STDOUT && process.stdout.isTTY;
  const progress = hasProgress && !sharesTerminal ? new Progress() : undefined;
  const notify = (message: string): void => {
    progress?.erase();
    if (!plan.quiet) printNotice(message);
  };
  let { tally } = output.start;
  let leftOut = 0;

  return interruptibly(async (signal) => {
    const counting = new AbortController();
    if (progress) {
      totalSize(inputs, {
        shard: plan.options.shard,
        rules: output.rules,
        signal: counting.signal,
      }).then(
        (total) => (progress.total = total),
        () => {}, // The run meets the same error, and reports it.
      );
    }
    // The head waits for the first block, so that a run that cannot start changes nothing.
    let head = output.start === START ? format.head : '';
    const hooks = { signal, onLeftOut: (count: number) => (leftOut += count) };
    try {
      for await (const block of await startBatch(plan, inputs, output, hooks, notify)) {
        const body = format.body(block.ndjson, tally.records);
        tally = addTallies(tally, block);
        const point = { tally, [plan.queue ? 'queuePosition' : 'position']: block.position };
        await output.write(head ? Buffer.concat([Buffer.from(head), body]) : body, point);
        head = '';
        progress?.advance(block.bytesRead, tally);
        signal.throwIfAborted();
      }
      await output.write(Buffer.from(head + format.tail));
      output.finish();
    } catch (error) {
      if (mayBeFromFirstRules(error, output, plan)) return undefined;
      const advice = output.canResume ? ' Add --resume to go on.' : '';
      if (signal.aborted || advice) notify(`Stopped after ${describeTally(tally)}.${advice}`);
      if (!signal.aborted) throw explain(error, plan);
      return 1;
    } finally {
      counting.abort();
      progress?.stop();
      if (plan.operands.includes('-')) process.stdin.destroy();
      await output.close();
    }
    if (leftOut > 0) {
      notify(
        `Left out ${counted(leftOut, 'file')} with no extension of a page or an archive. ` +
          "A glob such as 'FOLDER/**' takes every file.",
      );
    }
    notify(
      `${describeTally(tally)} in ${describeDuration((performance.now() - startedAt) / 1000)}`,
    );
    return tally.errors > 0 ? 1 : 0;
  });
}
