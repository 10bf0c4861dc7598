import { availableParallelism } from 'node:os';
import type { BatchSettings } from '../native/batch';
import { encodingCalls } from '../native/encoding';
import { DEFAULT_LIMITS, LIMIT_NAMES, resolveLimits } from '../native/limits';
import type { BatchOptions, EngineOptions } from './types';

const MAX_JOBS = 1024;
/** What the native side can count to. */
const MAX_COUNT = 0xffffffff;

function refuse(name: string, rule: string, value: unknown): never {
  const shown = typeof value === 'string' ? `'${value}'` : String(value);
  throw new TypeError(`The option ${name} must ${rule}, but is ${shown}.`);
}

export function resolveJobs(jobs: number = availableParallelism()): number {
  if (!Number.isInteger(jobs) || jobs < 1) refuse('jobs', 'be a positive integer', jobs);
  return Math.min(jobs, MAX_JOBS);
}

/** The index counts from 0. */
export type Shard = readonly [index: number, count: number];

export function resolveShard(shard = '1/1'): Shard {
  const [, part = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(shard)?.map(Number) ?? [];
  if (part < 1 || part > count || count > MAX_COUNT) {
    refuse('shard', 'be I/N with I from 1 to N, such as 2/8', shard);
  }
  return [part - 1, count];
}

/** It takes `maxTokenSize` too, so that one object of limits can serve a stream and a batch. */
function resolveBatchLimits(
  given: BatchOptions['limits'],
): Pick<BatchSettings, 'limits' | 'maxDecompressedSize'> {
  const { maxDecompressedSize, ...limits } = {
    ...DEFAULT_LIMITS,
    maxDecompressedSize: DEFAULT_LIMITS.maxInputSize,
    ...resolveLimits(given, [...LIMIT_NAMES, 'maxDecompressedSize']),
  };
  return { limits, maxDecompressedSize };
}

export function resolveSettings(options: EngineOptions): Omit<BatchSettings, 'schema' | 'rules'> {
  const { each, syntax, url, encoding } = options;
  if (each !== undefined && typeof each !== 'string') refuse('each', 'be a selector', each);
  if (syntax !== undefined && syntax !== 'html' && syntax !== 'xml') {
    refuse('syntax', "be 'html' or 'xml'", syntax);
  }
  if (url !== undefined && !URL.canParse(url)) refuse('url', 'be an absolute URL', url);
  if (encoding !== undefined && !encodingCalls.isEncodingLabel(String(encoding))) {
    refuse('encoding', 'name a supported encoding', encoding);
  }
  return {
    each,
    syntax,
    url: url && new URL(url).href,
    encoding: String(encoding ?? ''),
    scripting: Boolean(options.scripting),
    reportSkipped: Boolean(options.reportSkipped),
    recover: Boolean(options.recover),
    templates: Boolean(options.templates),
    readsFragments: Boolean(options.readsFragments),
    ...resolveBatchLimits(options.limits),
  };
}
