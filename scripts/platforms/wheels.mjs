// Programs that come as Python packages.

import { installDebianPackages } from './debian.mjs';
import { cached, outputOf, run } from './tools.mjs';

/**
 * The files of some wheels. With a `platform`, they are those for another machine.
 * @type {(name: string, requirements: string[], platform?: string) => string}
 */
export function installWheels(name, requirements, platform) {
  const flags = [
    '--quiet',
    '--disable-pip-version-check',
    '--no-warn-script-location',
    '--no-deps',
    '--only-binary=:all:',
  ];
  if (platform) flags.push('--platform', platform);
  return cached(name, (folder) => {
    if (outputOf(['python3', '-m', 'pip', '--version']) === undefined) {
      installDebianPackages('python3-pip');
    }
    run(['python3', '-m', 'pip', 'install', ...flags, '--target', folder, ...requirements]);
  });
}

const ZIG = ['ziglang==0.15.2', 'cargo-zigbuild==0.24.1'];

/**
 * A folder with ziglang/zig and bin/cargo-zigbuild.
 * @type {() => string}
 */
export const installZig = () => installWheels(ZIG.join('+'), ZIG);
