import { setTimeout as sleep } from 'node:timers/promises';

const BUSY_CODES = new Set(['EPERM', 'EACCES', 'EBUSY']);
/** Each is twice the one before, so all of them take five seconds. */
const FIRST_DELAY_MS = 10;
const LAST_DELAY_MS = 2560;

/**
 * On Windows, and on its shares, a file cannot be replaced or removed while another program has it
 * open, as a virus scanner or an indexer does for a moment after each write.
 */
export async function retryWhileBusy<T>(operation: () => Promise<T>): Promise<T> {
  for (let delay = FIRST_DELAY_MS; ; delay *= 2) {
    try {
      return await operation();
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (delay > LAST_DELAY_MS || !BUSY_CODES.has(code)) throw error;
      await sleep(delay);
    }
  }
}
