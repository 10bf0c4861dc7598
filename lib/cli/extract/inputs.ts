import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { listInputs, type ListOptions } from '../../batch/engine';
import type { Inputs as EngineInputs } from '../../batch/inputs';
import { UsageError } from '../errors';
import type { Plan } from './plan';
import { readStdin } from './stdin-inputs';

const NOT_TAKEN_FROM_FOLDERS = /\.(?:ndjson|jsonl?|csv)$/;

/** Gives the inputs from their start. */
export type Inputs = () => EngineInputs;

export async function openInputs(plan: Plan, isRepeated: boolean): Promise<Inputs> {
  const { operands } = plan;
  const at = operands.indexOf('-');
  if (at < 0) return () => operands;
  const piped = await readStdin(plan, isRepeated);
  if (operands.length === 1) return piped;
  return async function* () {
    yield* operands.slice(0, at);
    yield* piped();
    yield* operands.slice(at + 1);
  };
}

export async function totalSize(inputs: Inputs, options: ListOptions): Promise<number> {
  let total = 0;
  for await (const listed of listInputs(inputs(), options)) {
    for (const { size } of listed) total += size;
  }
  return total;
}

/** As a Number, the 64-bit inode numbers of two files on Windows or a network disk can be equal. */
function statsOf(path: string | number): BigIntStats | undefined {
  try {
    return typeof path === 'number'
      ? fstatSync(path, { bigint: true })
      : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Whether the run will replace something. A resumed one only adds to what it has itself written. */
export function replacesContent({ output, resume }: Plan): boolean {
  return output !== undefined && !resume && Boolean(statsOf(output)?.size);
}

/**
 * An output that is also read would be destroyed, or be read while it grows. Where nothing
 * can be lost, a list is not waited for, nor a folder walked.
 */
export async function refuseOutputAsInput(path: string, plan: Plan, inputs: Inputs): Promise<void> {
  const output = statsOf(path)!;
  const refuseIf = (name: string | number, role: string): void => {
    const stats = statsOf(name);
    if (stats?.ino === output.ino && stats.dev === output.dev) {
      throw new UsageError(`The output ${path} is also ${role}. Write to another file.`);
    }
  };
  if (plan.schemaPath !== undefined) refuseIf(plan.schemaPath, 'the schema');
  if (plan.operands.includes('-')) refuseIf(0, 'standard input');

  const absolute = resolve(path);
  const mayName = (operand: string): boolean => {
    if (/[*?[{]/.test(operand)) return true;
    const given = resolve(operand);
    return given === absolute || (absolute.startsWith(given) && !NOT_TAKEN_FROM_FOLDERS.test(path));
  };
  const suspects = replacesContent(plan) ? inputs() : plan.operands.filter(mayName);
  for await (const listed of listInputs(suspects)) {
    for (const { source, size } of listed)
      if (size === Number(output.size)) refuseIf(source, 'an input');
  }
}
