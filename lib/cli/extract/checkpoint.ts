// The stored state of an unfinished run. Every later release must open version 1, which
// docs/reference/cli-extract.md describes and __test__/fixtures/resume-v1 holds.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { CURRENT_RULES, FIRST_RULES, type Rules } from '../../batch/rules';
import { UsageError } from '../errors';
import { retryWhileBusy } from './retry-busy';
import { EMPTY_TALLY, type Tally } from './tally';

const VERSION = 1;

/** What decides the output's bytes, by flag. What is not given is absent. */
export type Settings = Readonly<Record<string, string | boolean | undefined>>;

/** A position in the inputs from which a run can resume, with the totals up to there. */
export interface ResumePoint {
  readonly tally: Tally;
  /** A local run has `position`, and a run on a queue `queuePosition`. At the start, neither. */
  readonly position?: unknown;
  readonly queuePosition?: unknown;
}

export interface Checkpoint extends ResumePoint {
  readonly settings: Settings;
  /** How much of the output is on the disk for sure. */
  readonly bytes: number;
  /** The digest of the last of those bytes. */
  readonly ending: string;
}

export const START: ResumePoint = { tally: EMPTY_TALLY };

export function digestOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 32);
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= 0;

/** Undefined if there is none, or a damaged one, which is as good as none. */
export function readCheckpoint(path: string): Checkpoint | undefined {
  let stored;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === 'ENOENT') return;
    throw error;
  }
  if (stored?.version > VERSION || stored?.settings?.rules > CURRENT_RULES) {
    throw new UsageError(`${path} was written by a later version of fleetdom. Resume with that.`);
  }
  const isWhole =
    stored?.version === VERSION &&
    stored.settings instanceof Object &&
    isCount(stored.bytes) &&
    Object.keys(EMPTY_TALLY).every((name) => isCount(stored.tally?.[name]));
  return isWhole ? stored : undefined;
}

/** Whenever it is killed, the file holds the old checkpoint or the new one. */
export async function writeCheckpoint(path: string, checkpoint: Checkpoint): Promise<void> {
  const temporary = await retryWhileBusy(() => open(`${path}.new`, 'w'));
  try {
    await temporary.writeFile(`${JSON.stringify({ version: VERSION, ...checkpoint })}\n`);
  } finally {
    await temporary.close();
  }
  await retryWhileBusy(() => rename(`${path}.new`, path));
}

export async function removeCheckpoint(path: string): Promise<void> {
  for (const file of [path, `${path}.new`]) await retryWhileBusy(() => rm(file, { force: true }));
}

/** The rules are stored as a setting, so that a release that does not know them refuses to go on. */
export function withRules(settings: Settings, rules: Rules): Settings {
  return { ...settings, rules: rules === FIRST_RULES ? undefined : `${rules}` };
}

export function rulesOf({ settings }: Checkpoint): Rules {
  return settings.rules === undefined ? FIRST_RULES : CURRENT_RULES;
}

/** The first setting that differs, in words. */
export function describeChange(before: Settings, now: Settings): string | undefined {
  const name = Object.keys({ ...before, ...now }).find((key) => before[key] !== now[key]);
  if (name === undefined) return undefined;
  if (name === 'schema') return 'it had another schema';
  const value = before[name];
  if (value === undefined) return `it had no --${name}`;
  return value === true ? `it had --${name}` : `it had --${name} ${value}`;
}
