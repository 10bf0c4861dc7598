import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { Redis } from 'ioredis';
import { folderWith } from './cli.mjs';
import { until, watch } from './runs.mjs';

const isInstalled = spawnSync('redis-server', ['--version']).status === 0;

/** A loopback server of the test's own. Gives its port. */
export async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  return server.address().port;
}

/** Starts an empty Redis on loopback, on a free port unless it is given one. */
export async function startRedis(t, { port, password = 's3cret/word' } = {}) {
  if (port === undefined) {
    const placeholder = createServer();
    port = await listen(t, placeholder);
    await once(placeholder.close(), 'close');
  }
  const flags = ['--bind', '127.0.0.1', '--port', port, '--requirepass', password, '--save', ''];
  const server = watch(t, spawn('redis-server', flags, { cwd: folderWith() }));
  await until(() => server.seen.stdout.includes('Ready to accept'));
  const url = `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  const client = new Redis(url, { lazyConnect: true, disconnectTimeout: 0 }).on('error', () => {});
  t.after(() => client.disconnect());
  return { url, port, client, stop: server.stop, freeze: () => server.child.kill('SIGSTOP') };
}

/** A test that gets a Redis of its own. Without redis-server it skips, which in CI is a failure. */
export function redisTest(name, body) {
  const skip = !isInstalled && process.env.CI !== 'true' && 'no redis-server';
  test(name, { skip, timeout: 300_000 }, async (t) => body(t, await startRedis(t)));
}
