// What Redis tells about itself. Hosts often forbid CONFIG, and some forbid INFO or leave fields out
// of it, so an absent field is never held against a server.

import type { Redis } from 'ioredis';

/** The first whose BLPOP waits for a fraction of a second. */
const LEAST_VERSION = 6;

export type ServerInfo = Partial<Record<string, string>>;

export async function readServerInfo(redis: Redis): Promise<ServerInfo> {
  const text = await redis.info().catch(() => '');
  return Object.fromEntries(text.split(/\r?\n/).map((line) => line.split(':', 2)));
}

/** Why a queue cannot work on this server, if it cannot. */
export function findIncompatibility(info: ServerInfo): string | undefined {
  const { redis_version: version = '', redis_mode: mode = info.server_mode } = info;
  if (parseInt(version) < LEAST_VERSION) {
    return `it is version ${version}, and a queue needs ${LEAST_VERSION}.0 or later`;
  }
  if (mode === 'cluster') return 'it is a Redis Cluster, which a queue does not support';
  return mode === 'sentinel' ? 'it is a Sentinel, and not the server that holds data' : undefined;
}

/** The `maxmemory-policy`, if it lets Redis drop keys. */
export function evictionPolicyOf({
  maxmemory,
  maxmemory_policy: policy,
}: ServerInfo): string | undefined {
  return policy === 'noeviction' || maxmemory === '0' ? undefined : policy;
}
