import { join } from 'node:path';
import { currentPlatform, targetName } from './platform';

/** Where a target's binary may be, in the order of preference. */
function candidates(target: string): string[] {
  const root = join(__dirname, '..');
  const file = `fleetdom.${target}.node`;
  return [join(root, file), join(root, 'npm', target, file), `fleetdom-${target}`];
}

export function loadBinary(): unknown {
  const target = targetName(currentPlatform);
  const attempts: string[] = [];
  for (const candidate of candidates(target)) {
    try {
      return require(candidate);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      attempts.push(`  ${candidate}: ${code === 'MODULE_NOT_FOUND' ? 'not found' : message}`);
    }
  }
  const message = [
    `fleetdom could not load its native binary for ${target}. It tried:`,
    ...attempts,
    `To build one, install Rust (https://rustup.rs) and run "npm run build" in ${join(__dirname, '..')}.`,
  ].join('\n');
  throw Object.assign(new Error(message), { code: 'ERR_NATIVE_BINARY' });
}
