import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { Redis } from 'ioredis';
import { folderWith } from './cli.mjs';
import { launch, until, watch } from './runs.mjs';

const isInstalled = spawnSync('redis-server', ['--version']).status === 0;

/** A loopback server of the test's own. Gives its port. */
export async function listen(t, server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  return server.address().port;
}

export async function freePort(t) {
  const placeholder = createServer();
  const port = await listen(t, placeholder);
  await once(placeholder.close(), 'close');
  return port;
}

/**
 * Starts a Redis on loopback, on a free port unless it is given one. `settings` are those of
 * redis.conf. It starts empty, unless `folder` holds what an earlier one saved.
 */
export async function startRedis(t, { port, password = 's3cret/word', settings, folder } = {}) {
  port ??= await freePort(t);
  folder ??= folderWith();
  const all = { bind: '127.0.0.1', port, requirepass: password, save: '', ...settings };
  const flags = Object.entries(all).flatMap(([name, value]) => [`--${name}`, value].flat());
  const server = watch(t, spawn('redis-server', flags, { cwd: folder }));
  await until(() => server.seen.stdout.includes('Ready to accept') || server.child.exitCode);
  if (server.child.exitCode) {
    const { stdout, stderr } = await server.ended;
    throw new Error(`Redis did not start: ${stdout}${stderr}`);
  }
  const url = `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;
  const client = new Redis(url, { lazyConnect: true, disconnectTimeout: 0 }).on('error', () => {});
  t.after(() => client.disconnect());
  const freeze = () => server.child.kill('SIGSTOP');
  return { url, port, folder, client, stop: server.stop, freeze };
}

/**
 * A test that gets a Redis of its own, with the options of `startRedis`. Without redis-server it
 * skips, which in CI is a failure.
 */
export function redisTest(name, body, options) {
  const skip = !isInstalled && process.env.CI !== 'true' && 'no redis-server';
  test(name, { skip, timeout: 300_000 }, async (t) => body(t, await startRedis(t, options)));
}

/** Runs `fleetdom worker` until the test ends. Resolves once it is ready, or has died. */
export async function launchWorker(t, url, flags = [], options = {}) {
  const started = launch(t, ['worker', '--queue', url, '-j', '1', ...flags], options);
  let hasEnded = false;
  void started.ended.then(() => (hasEnded = true));
  await until(() => hasEnded || started.seen.stderr.includes('Ready'));
  return started;
}

/** The keys of jobs and answers, as opposed to the few that a queue always has. */
export const leftovers = (client) => client.keys('*-????????-????-*');

/** How often Redis has given a kind of error, such as OOM. */
export async function errorCount(client, code) {
  const stats = await client.info('errorstats');
  return Number(new RegExp(`errorstat_${code}:count=(\\d+)`).exec(stats)?.[1] ?? 0);
}
