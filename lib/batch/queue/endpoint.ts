// Where a queue is, and how to reach it. The URL is read here and never by ioredis, which takes
// `REDISS://` for a connection without TLS.

import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';

/** For a `rediss://` URL. Certificates and keys are the text of PEM files, not their paths. */
export interface QueueTLSOptions {
  /** The certificate authorities to trust, in place of Node's. */
  ca?: string | Uint8Array | readonly (string | Uint8Array)[];
  /** The client's certificate, for a Redis that asks for one. */
  cert?: string | Uint8Array;
  /** The private key of `cert`. */
  key?: string | Uint8Array;
  /** The name that is sent to Redis, and that its certificate must have. The URL's host by default. */
  servername?: string;
}

export interface Endpoint {
  /** The queue's name. */
  readonly name: string;
  /** The URL without its user, password and query, as it may be printed. */
  readonly address: string;
  readonly redisOptions: RedisOptions;
}

function parseRedisURL(text: string): URL | undefined {
  try {
    const url = new URL(text);
    decodeURIComponent(url.username);
    decodeURIComponent(url.password);
    // A bare / ? or # in a password ends the host early, which would then be a part of the secret.
    const isWhole = /^(\/\d*)?$/.test(url.pathname) && !url.hash && !url.search.includes('@');
    return /^rediss?:$/.test(url.protocol) && url.hostname && isWhole ? url : undefined;
  } catch {
    return undefined;
  }
}

/** As in ioredis, the query may hold further options, such as `?family=6` or `?password=`. */
function redisOptionsOf(url: URL, given: QueueTLSOptions | undefined): RedisOptions {
  const { family = 0, tls: profile, ...query } = Object.fromEntries(url.searchParams);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const options: RedisOptions = { ...query, host, family: Number(family) };
  if (options.keyPrefix) throw new TypeError("A queue's URL cannot have a keyPrefix.");
  if (url.port) options.port = Number(url.port);
  if (url.pathname.length > 1) options.db = Number(url.pathname.slice(1));
  if (url.username || url.password) {
    options.username = decodeURIComponent(url.username);
    options.password = decodeURIComponent(url.password);
  }
  if (url.protocol === 'rediss:' || profile) {
    // Node sends no server name unless it is given one, and TLS allows no address as a name.
    const { ca, cert, key, servername = isIP(host) ? '' : host.replace(/\.$/, '') } = given ?? {};
    const entries = Object.entries({ profile, ca, cert, key, servername });
    options.tls = Object.fromEntries(entries.filter(([, value]) => value));
  } else if (given) {
    throw new TypeError("Certificates are for TLS, so the queue's URL must start with rediss://.");
  }
  return options;
}

/** Throws a TypeError that does not quote a wrong URL. */
export function endpointOf(
  text: string,
  name: unknown = 'fleetdom',
  tls?: QueueTLSOptions,
): Endpoint {
  const url = parseRedisURL(text);
  if (!url) {
    throw new TypeError(
      'The queue must be a URL such as redis://HOST:6379 or rediss://USER:PASSWORD@HOST:6379/0, ' +
        'with special characters in the password percent-encoded.',
    );
  }
  if (typeof name !== 'string' || !/^[\w.-]+$/.test(name)) {
    throw new TypeError(
      "A queue's name may hold only letters, digits, dots, hyphens and underscores.",
    );
  }
  if (tls !== undefined && (typeof tls !== 'object' || tls === null)) {
    throw new TypeError('The option tls must be an object, such as { ca }.');
  }
  if (!tls?.cert !== !tls?.key) {
    throw new TypeError("A client's certificate and its key must be given together.");
  }
  const address = `${url.protocol}//${url.host}${url.pathname}`;
  return { name, address, redisOptions: redisOptionsOf(url, tls) };
}
