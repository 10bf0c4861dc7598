import { causeOf } from './errors';
import { printError, printableLines } from './terminal';

/** Ends the process when stdout fails: quietly if its reader has left, as `head` does. */
export function exitWhenStdoutFails(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    printError(`Cannot write the output: ${causeOf(error)}.`);
    process.exit(1);
  });
}

/** Writes text that is known to be safe, and resolves once the reader can take more. */
export function writeTrusted(chunk: string | Uint8Array): Promise<void> {
  // After a failure it stays pending, and the process ends.
  return new Promise((resolve) => process.stdout.write(chunk, (error) => error || resolve()));
}

/** Writes results: exactly to a pipe or a file, harmless to a terminal. Bytes are whole UTF-8. */
export function writeResults(chunk: string | Uint8Array): Promise<void> {
  if (!process.stdout.isTTY) return writeTrusted(chunk);
  return writeTrusted(
    printableLines(typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString()),
  );
}
