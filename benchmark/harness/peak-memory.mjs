import { readFileSync } from 'node:fs';

/** @returns {number} this process's highest resident set size so far, in MB */
export function peakMegabytes() {
  // On Linux maxRSS starts from the parent's size at the fork, while VmHWM starts from nothing.
  const kibibytes =
    process.platform === 'linux'
      ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1])
      : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}
