/** The queue cannot be used. The message never holds a password. */
export class QueueError extends Error {
  readonly code = 'ERR_QUEUE';
}

// The error code of a reply is not always its first word: Redis 6 wraps those from scripts.

/** Whether a message tells that Redis has reached `maxmemory`. */
export const isOutOfMemory = (message: string): boolean => /\bOOM command/.test(message);

/** Whether a message tells that Redis denies this user a command, which no waiting will change. */
export const isDenied = (message: string): boolean =>
  /\bNOPERM\b|user executing the script|ACL failure/.test(message);
