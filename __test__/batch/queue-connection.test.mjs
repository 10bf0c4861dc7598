// How a queue's URL and certificates are read, and which servers are refused at the start.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { createServer as createTLSServer } from 'node:tls';
import { extractMany, startWorker } from 'fleetdom/bullmq';
import { fleetdom, folderWith } from '../support/cli.mjs';
import { assertGives, assertStops, cwd, launchBatch } from '../support/queue.mjs';
import { freePort, launchWorker, listen, redisTest, startRedis } from '../support/redis.mjs';

const keys = folderWith();
const pathOf = (name) => join(keys, name);
const read = (name) => readFileSync(pathOf(name));

function makeCertificate(name, ...flags) {
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'];
  const files = ['-keyout', `${name}.key`, '-out', `${name}.pem`];
  const args = ['req', '-x509', '-subj', `/CN=${name}`, ...key, ...files, ...flags];
  return spawnSync('openssl', args, { cwd: keys }).status === 0;
}

const SIGNED = ['-CA', 'ca.pem', '-CAkey', 'ca.key', '-addext', 'subjectAltName=DNS:localhost'];
const hasCertificates = makeCertificate('ca') && makeCertificate('leaf', ...SIGNED);
const WITH_OPENSSL = { skip: !hasCertificates && process.env.CI !== 'true' && 'no OpenSSL 3' };
const TRUST = ['--queue-ca', pathOf('ca.pem')];

/** Gives the port on which it speaks TLS. */
async function startTLSRedis(t, asksForCertificate) {
  const port = await freePort(t);
  const settings = {
    'tls-port': port,
    'tls-cert-file': pathOf('leaf.pem'),
    'tls-key-file': pathOf('leaf.key'),
    'tls-ca-cert-file': pathOf('ca.pem'),
    'tls-auth-clients': asksForCertificate ? 'yes' : 'no',
  };
  await startRedis(t, { password: 's3cret', settings });
  return port;
}

/** Passes a client's bytes on to a local Redis, and its replies through `change`. */
function relay(socket, port, change = (reply) => reply) {
  const redis = connect(port, '127.0.0.1');
  socket.pipe(redis);
  redis.on('data', (reply) => socket.write(change(reply)));
  for (const end of [socket, redis]) {
    end.on('error', () => {}).on('close', () => (socket.destroy(), redis.destroy()));
  }
}

describe('TLS', { ...WITH_OPENSSL, concurrency: 2 }, () => {
  redisTest('a private authority is trusted by flag or by environment', async (t) => {
    const place = `:s3cret@localhost:${await startTLSRedis(t, false)}`;
    await launchWorker(t, `REDISS://${place}`, TRUST);
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: pathOf('ca.pem') };
    await assertGives(launchBatch(t, ` Rediss://${place}`, ['pages'], { env }));
    await assertStops(launchBatch(t, `rediss://${place}`), /Cannot connect .*certificate/);
    const byAddress = `rediss://${place.replace('localhost', '127.0.0.1')}`;
    await assertStops(launchBatch(t, byAddress, [...TRUST, 'pages']), /does not match/);
  });

  redisTest("a client's certificate is shown, by the command and the library", async (t) => {
    const queue = `rediss://:s3cret@localhost:${await startTLSRedis(t, true)}`;
    const tls = { ca: [read('ca.pem')], cert: read('leaf.pem'), key: `${read('leaf.key')}` };
    const worker = await startWorker({ queue, tls, jobs: 1 });
    t.after(() => worker.close());
    const own = ['--queue-cert', pathOf('leaf.pem'), '--queue-key', pathOf('leaf.key')];
    await assertGives(launchBatch(t, queue, [...TRUST, ...own, join(cwd, 'pages')]));
    await assertStops(launchBatch(t, queue, [...TRUST, 'pages']), /Cannot connect/);
    await worker.close();
  });

  redisTest('every connection sends the server name, and no job has the key', async (t, redis) => {
    const identity = { cert: read('leaf.pem'), key: read('leaf.key') };
    const names = [];
    let sent = '';
    const front = createTLSServer(identity, (socket) => {
      names.push(socket.servername);
      socket.on('data', (bytes) => (sent += bytes));
      relay(socket, redis.port);
    });
    const queue = redis.url.replace('redis', 'rediss').replace(/\d+$/, await listen(t, front));
    const tls = { ca: `${read('ca.pem')}`, cert: `${identity.cert}`, key: `${identity.key}` };
    const worker = await startWorker({ queue: queue.replace('127.0.0.1', 'localhost'), tls });
    const titles = [];
    try {
      const options = { queue, tls: { ...tls, servername: 'localhost' } };
      const page = { source: 'page', content: '<h1>Private' };
      for await (const { data } of extractMany(page, { title: 'h1' }, options))
        titles.push(data.title);
    } finally {
      await worker.close();
    }
    assert.deepEqual(titles, ['Private']);
    assert.deepEqual(names, Array(3).fill('localhost'));
    assert.match(sent, /<h1>Private/);
    assert.doesNotMatch(sent, /PRIVATE KEY/);
  });

  test('certificates that cannot be used are refused', () => {
    const cases = [
      [['redis://127.0.0.1:1', ...TRUST], /must start with rediss:/],
      [['rediss://127.0.0.1:1', '--queue-ca', pathOf('gone')], /--queue-ca: no such file/],
      [['rediss://127.0.0.1:1', '--queue-ca', '/dev/null'], /needs a PEM file/],
      [['rediss://127.0.0.1:1', '--queue-key', pathOf('leaf.key')], /must be given together/],
    ];
    for (const [args, message] of cases) {
      const { status, stderr } = fleetdom(['worker', '--queue', ...args]);
      assert.match(stderr, message);
      assert.equal(status, 2);
    }
  });
});

test('REDISS:// in capitals sends no password in plain text', async (t) => {
  let first;
  const server = createServer((socket) =>
    socket.once('data', (bytes) => ((first ??= bytes), socket.destroy())),
  );
  const queue = `REDISS://:hunter2@127.0.0.1:${await listen(t, server)}`;
  await assert.rejects(startWorker({ queue }), { code: 'ERR_QUEUE' });
  const TLS_HANDSHAKE = 0x16;
  assert.equal(first[0], TLS_HANDSHAKE);
  assert.ok(!first.includes('hunter2'));
});

const connects = async (queue) => (await startWorker({ queue, jobs: 1 })).close();

redisTest(
  'a password may have any character, and be in the query',
  async (t, { url, port, client }) => {
    await connects(url);
    const query = `?db=5&password=${encodeURIComponent('p%40:/?#@ é')}`;
    const worker = await startWorker({ queue: `redis://127.0.0.1:${port}${query}` });
    const keyspace = await client.info('keyspace');
    await worker.close();
    assert.match(keyspace, /db5:/);
    await client.acl('SETUSER', 'a:b@c', 'on', '>x', '~*', '+@all');
    await connects(`redis://a%3Ab%40c:x@127.0.0.1:${port}`);
    await assert.rejects(connects(`${url}/99`), /DB index is out of range/);
    await assert.rejects(connects(`${url}?keyPrefix=mine`), /cannot have a keyPrefix/);
  },
  { password: 'p%40:/?#@ é' },
);

redisTest('an IPv6 address is a host', async (t) => {
  if (
    !Object.values(networkInterfaces())
      .flat()
      .some(({ address }) => address === '::1')
  ) {
    return t.skip('no IPv6 loopback');
  }
  const { url } = await startRedis(t, { settings: { bind: '::1' } });
  await assert.doesNotReject(connects(url.replace('127.0.0.1', '[::1]')));
});

redisTest('an old Redis and a cluster are refused at the start', async (t, { url, port }) => {
  const asVersion5 = (reply) => `${reply}`.replace(/(?<=redis_version:)\d/, '5');
  const old = await listen(
    t,
    createServer((socket) => relay(socket, port, asVersion5)),
  );
  const message = /Cannot use Redis at .*: it is version 5.*needs 6.0 or later/;
  await assertStops(launchBatch(t, url.replace(/\d+$/, old)), message);
  await assert.rejects(connects(url.replace(/\d+$/, old)), message);

  const settings = { 'cluster-enabled': 'yes', 'cluster-port': await freePort(t) };
  await assert.rejects(connects((await startRedis(t, { settings })).url), /is a Redis Cluster/);
});

redisTest('a long password is not quoted by a Redis without AUTH', async (t) => {
  const settings = { 'rename-command': ['HELLO', '', '--rename-command', 'AUTH', ''] };
  const { port } = await startRedis(t, { settings });
  const refusal = await connects(`redis://:${'hunter2'.repeat(40)}@127.0.0.1:${port}`).catch(
    String,
  );
  assert.match(refusal, /unknown command/);
  assert.doesNotMatch(refusal, /hunter2/);
});
