import { randomUUID } from 'node:crypto';
import { openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHUNK_BYTES = 1 << 16;

/** Lets a stream be read many times, each at its own pace, through a file that has no name. */
export function spool(chunks: AsyncIterator<Buffer>): () => AsyncGenerator<Buffer, void> {
  const path = join(tmpdir(), `fleetdom-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  let length = 0;
  let hasEnded = false;
  let growing: Promise<void> | undefined;

  const grow = async (): Promise<void> => {
    const next = await chunks.next();
    if (next.done) hasEnded = true;
    else {
      writeFileSync(file, next.value);
      length += next.value.length;
    }
    growing = undefined;
  };

  return async function* () {
    for (let position = 0; ;) {
      if (position < length) {
        const chunk = Buffer.allocUnsafe(Math.min(length - position, CHUNK_BYTES));
        const count = readSync(file, chunk, 0, chunk.length, position);
        position += count;
        yield chunk.subarray(0, count);
      } else if (hasEnded) return;
      else await (growing ??= grow());
    }
  };
}
