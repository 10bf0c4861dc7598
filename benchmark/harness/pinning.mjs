import { spawnSync } from 'node:child_process';

/**
 * @param {number} count
 * @returns {string[] | undefined} a command that holds a process to so many cores, if there is one
 */
export function pinnedTo(count) {
  const { status, stdout } = spawnSync('taskset', ['-cp', String(process.pid)]);
  if (status !== 0) return undefined;
  const allowed = /[\d,-]+(?=\s*$)/.exec(stdout.toString())[0];
  const cores = allowed.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
  return cores.length < count ? undefined : ['taskset', '-c', cores.slice(0, count).join(',')];
}
