import type * as BullMQ from 'bullmq';
import type * as IORedis from 'ioredis';
import { QueueError } from './errors';

interface Peers {
  readonly bullmq: typeof BullMQ;
  readonly Redis: typeof IORedis.Redis;
}

function requirePeers(): [typeof BullMQ, typeof IORedis, isTooOld: boolean] {
  // A bundler leaves out an absent package only if it is required inside a `try`.
  try {
    const [bullmq, ioredis] = [require('bullmq'), require('ioredis')];
    // The first releases of ioredis 5 have only a default export, as ioredis 4 has.
    return [
      bullmq,
      ioredis,
      !ioredis.Redis && parseInt(require('ioredis/package.json').version) < 5,
    ];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    throw new QueueError(
      'A queue needs the packages bullmq and ioredis. Run: npm install bullmq ioredis',
    );
  }
}

const tooOld = (name: string, version: number): QueueError =>
  new QueueError(`A queue needs ${name} ${version} or later. Run: npm install ${name}@latest`);

/**
 * package.json takes any version of these. With a range there, npm would refuse to install fleetdom
 * in a project that has another for a purpose of its own.
 */
export function loadPeers(): Peers {
  const [bullmq, ioredis, isTooOld] = requirePeers();
  if (!('getBackend' in (bullmq.Worker?.prototype ?? {}))) throw tooOld('bullmq', 6);
  if (isTooOld) throw tooOld('ioredis', 5);
  return { bullmq, Redis: ioredis.Redis ?? ioredis.default };
}
