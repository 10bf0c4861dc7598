import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
/** How long clean-up may take after a signal. A pipe that nobody reads could block it for ever. */
const GRACE_PERIOD_MS = 3000;

/** Ends the process by the same signal, so that a shell's loop around the command stops too. */
function die(name: NodeJS.Signals): never {
  process.kill(process.pid, name);
  // A container's first process ignores a signal that it does not handle.
  process.exit(128 + constants.signals[name]);
}

/** Lets a task clean up after Ctrl-C, and then ends the process. A second Ctrl-C ends it at once. */
export async function interruptibly<T>(task: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const stopListening = (): void => SIGNALS.forEach((name) => process.off(name, onSignal));
  const onSignal = (name: NodeJS.Signals): void => {
    received = name;
    stopListening();
    setTimeout(die, GRACE_PERIOD_MS, name);
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await task(controller.signal);
  } finally {
    stopListening();
    if (received) die(received);
  }
}
