import { isatty } from 'node:tty';
import { UsageError } from './errors';

/** Call it before stdin stands in for missing inputs, so that the command does not seem to hang. */
export function requirePipedStdin(): void {
  if (isatty(0)) throw new UsageError('There is no input. Name a file, or pipe something in.');
}
