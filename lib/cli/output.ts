// Where a command's `--output` sends its results.

import { closeSync, fstatSync, openSync, statSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';
import { cannotWrite, UsageError } from './errors';
import { nameOf, STDIN } from './inputs';
import { writeResults } from './stdout';
import { printableLines } from './terminal';

export interface Output {
  /** Creates or empties the file. Until then, a run that can read no input leaves it as it was. */
  start(): void;
  /** Takes whole characters of UTF-8. */
  write(chunk: Buffer): void | Promise<void>;
  end(): void;
}

/** What all the names and links of a regular file have in common. */
function identityOf(path: string): string | undefined {
  try {
    const stats =
      path === STDIN ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function refuseToOverwrite(path: string, sources: readonly string[]): void {
  const identity = identityOf(path);
  const source = identity && sources.find((each) => identityOf(each) === identity);
  if (source) {
    throw new UsageError(`--output ${path} would overwrite the input ${nameOf(source)}.`);
  }
}

/** As `outputTo`, where a source may also be a folder or a glob that holds the file. */
export async function outputBeside(
  path: string | undefined,
  sources: readonly string[],
): Promise<Output> {
  if (path !== undefined && path !== '-' && identityOf(path) !== undefined) {
    const { listInputs } = await import('../batch/engine');
    for await (const listed of listInputs(sources.filter((source) => source !== STDIN))) {
      refuseToOverwrite(
        path,
        listed.map(({ source }) => source),
      );
    }
  }
  return outputTo(path, sources);
}

export function outputTo(path: string | undefined, sources: readonly string[]): Output {
  if (path === undefined || path === '-') return { start() {}, write: writeResults, end() {} };
  refuseToOverwrite(path, sources);
  let file: number | undefined;
  const withFile = (action?: (opened: number) => void): void => {
    try {
      file ??= openSync(path, 'w');
      action?.(file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit();
      throw cannotWrite(path, error);
    }
  };
  return {
    start: () => withFile(),
    write: (chunk) =>
      withFile((opened) =>
        writeFileSync(opened, isatty(opened) ? printableLines(chunk.toString()) : chunk),
      ),
    end() {
      if (file !== undefined) withFile(closeSync);
    },
  };
}
