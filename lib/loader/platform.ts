import { closeSync, openSync, readSync } from 'node:fs';

export interface Platform {
  os: string;
  architecture: string;
  /** Asked only on Linux. */
  usesMusl(): boolean;
}

/** The name of a binary's target, as @napi-rs/cli spells it. */
export function targetName({ os, architecture, usesMusl }: Platform): string {
  if (os === 'linux') return `linux-${architecture}-${usesMusl() ? 'musl' : 'gnu'}`;
  return os === 'win32' ? `win32-${architecture}-msvc` : `${os}-${architecture}`;
}

/**
 * An executable names its dynamic loader in its first page. Reading that costs microseconds,
 * where `process.report` takes longer than loading the whole package.
 */
function runtimeUsesMusl(): boolean {
  const start = Buffer.alloc(4096);
  try {
    const file = openSync(process.execPath, 'r');
    readSync(file, start);
    closeSync(file);
  } catch {
    // An unreadable executable leaves the question to the report.
  }
  if (start.includes('/ld-musl-')) return true;
  if (start.includes('/ld-linux')) return false;
  const report = process.report.getReport() as { header?: { glibcVersionRuntime?: string } };
  return report.header?.glibcVersionRuntime === undefined;
}

export const currentPlatform: Platform = {
  os: process.platform,
  architecture: process.arch,
  usesMusl: runtimeUsesMusl,
};
