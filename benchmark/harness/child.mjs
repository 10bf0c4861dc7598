import { fork } from 'node:child_process';
import { once } from 'node:events';

/**
 * @typedef {object} Child
 * @property {(request: object) => Promise<any>} ask
 * @property {() => Promise<void>} stop resolves when the process is gone
 */

/**
 * Starts a script under `suites/`, which answers each message with one message.
 * @param {string} script
 * @param {string[]} [nodeFlags]
 * @param {string[]} [launcher] a command that runs Node, such as `taskset` with its arguments
 * @returns {Child}
 */
export function startChild(script, nodeFlags = [], launcher = []) {
  const [execPath, ...execArgv] = [
    ...launcher,
    process.execPath,
    ...process.execArgv,
    ...nodeFlags,
  ];
  const child = fork(new URL(`../suites/${script}.mjs`, import.meta.url), { execPath, execArgv });
  const exited = once(child, 'exit');
  return {
    async ask(request) {
      child.send(request);
      const failure = exited.then(([code, signal]) => {
        throw new Error(`${script} ended with ${signal ?? code} on ${JSON.stringify(request)}`);
      });
      const [reply] = await Promise.race([once(child, 'message'), failure]);
      return reply;
    },
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}

/**
 * @param {string} script
 * @param {object} request
 * @returns {Promise<any>} the reply of a fresh process
 */
export async function askFreshChild(script, request) {
  const child = startChild(script);
  try {
    return await child.ask(request);
  } finally {
    await child.stop();
  }
}

/**
 * The child's side: replies to each request with what `handle` returns.
 * @param {(request: any) => unknown} handle
 * @returns {void}
 */
export function serve(handle) {
  process.on('message', async (request) => process.send?.(await handle(request)));
}
