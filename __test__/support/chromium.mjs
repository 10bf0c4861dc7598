import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** @returns {string | undefined} `CHROMIUM_PATH`, or else `chromium` on `PATH` */
export function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const executable = process.platform === 'win32' ? 'chromium.exe' : 'chromium';
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((directory) => join(directory, executable))
    .find((path) => existsSync(path));
}

/** @returns {Promise<import('playwright-core').Browser>} a headless browser, which the caller closes */
export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) {
    throw new Error('Chromium was not found: set CHROMIUM_PATH, or put `chromium` on PATH.');
  }
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}
