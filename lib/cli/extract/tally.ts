import { counted } from '../counted';

/** What an output holds, over all the runs that wrote it. */
export interface Tally {
  readonly documents: number;
  readonly records: number;
  readonly errors: number;
  readonly skipped: number;
  /** Absent while there is none, and so in checkpoints from before `--recover`. */
  readonly recovered?: number;
}

export const EMPTY_TALLY: Tally = { documents: 0, records: 0, errors: 0, skipped: 0 };

export function addTallies(a: Tally, b: Tally): Tally {
  return {
    documents: a.documents + b.documents,
    records: a.records + b.records,
    errors: a.errors + b.errors,
    skipped: a.skipped + b.skipped,
    recovered: (a.recovered ?? 0) + (b.recovered ?? 0) || undefined,
  };
}

export function describeTally({ documents, records, errors, skipped, recovered }: Tally): string {
  const parts = [counted(documents, 'document'), counted(records, 'record')];
  parts.push(counted(errors, 'error'));
  if (recovered) parts.push(`${counted(recovered, 'document')} with warnings`);
  if (skipped > 0) parts.push(`${counted(skipped, 'other response')} skipped`);
  return parts.join(', ');
}

export function describeDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)}s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole}s`;
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}m ${whole % 60}s` : `${(minutes / 60) | 0}h ${minutes % 60}m`;
}
