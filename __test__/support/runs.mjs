// For tests that watch a command while it runs.

import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { BINARY, startFleetdom } from './cli.mjs';

export const recordsOf = (ndjson) =>
  ndjson
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

export const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** The checkpoint of an output, if it has one. */
export function checkpointOf(path) {
  const stored = `${path}.resume/checkpoint`;
  return sizeOf(stored) > 0 ? JSON.parse(readFileSync(stored, 'utf8')) : undefined;
}

export async function until(isSo) {
  for (const deadline = Date.now() + 120_000; !(await isSo()); await sleep(20)) {
    if (Date.now() > deadline) throw new Error(`It never came true: ${isSo}`);
  }
}

/** Gathers what a child prints, in `seen` and `ended`, and kills it when the test is over. */
export function watch(t, child) {
  const seen = { stdout: '', stderr: '' };
  for (const name of Object.keys(seen)) {
    child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  }
  child.stdin.on('error', () => {});
  t.after(() => child.kill('SIGKILL'));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...seen }));
  const stop = (signal) => (child.kill(signal), ended);
  return { child, seen, ended, stop };
}

export const launch = (t, args, options) => watch(t, startFleetdom(args, options));

/** Runs the command to its end, on a disk that is full once a file has about this many bytes. */
export function withRoomFor(bytes, args, options) {
  const limited = `ulimit -f ${Math.floor(bytes / 512)}; exec "$@"`;
  return spawnSync('sh', ['-c', limited, 'sh', process.execPath, BINARY, ...args], options);
}

/** Files by name, in their order, each with a heading and three items. */
export function numberedPages(count) {
  const pageOf = (index) => [
    `pages/${String(index).padStart(5, '0')}.html`,
    `<meta charset=utf-8><h1>Page ${index}</h1><li>é ${index}<li>"b",\n${index}<li>c ${index}`,
  ];
  return Object.fromEntries(Array.from({ length: count }, (_, index) => pageOf(index)));
}

/** A WARC archive with a response for each page, at http://pages.test/INDEX. */
export function archiveOf(pages) {
  const recordOf = (page, index) => {
    const response = `HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=utf-8\r\n\r\n${page}`;
    const head = [
      'WARC/1.1',
      'WARC-Type: response',
      `WARC-Target-URI: http://pages.test/${index}`,
      'Content-Type: application/http; msgtype=response',
      `Content-Length: ${Buffer.byteLength(response)}`,
    ];
    return `${head.join('\r\n')}\r\n\r\n${response}\r\n\r\n`;
  };
  return pages.map(recordOf).join('');
}
