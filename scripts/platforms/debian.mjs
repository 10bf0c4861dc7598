// Programs that come as Debian packages.

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { cached, outputOf, run } from './tools.mjs';

/** @type {(name: string) => boolean} */
const isInstalled = (name) =>
  outputOf(['dpkg-query', '--show', '--showformat=${db:Status-Status}', name]) === 'installed';

/**
 * It never removes a package, as rustc-web would do to Debian's rustc or rustup.
 * @type {(...names: string[]) => void}
 */
export function installDebianPackages(...names) {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  if (outputOf(['apt-get', '--version']) === undefined) {
    throw new Error(`it needs Debian's ${missing.join(', ')}, and this system has no apt-get`);
  }
  const asRoot = [
    ...(process.getuid() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
  ];
  // Another install may be running, as in CI.
  const apt = [...asRoot, 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=600'];
  const options = { stdio: ['inherit', 'ignore', 'inherit'] };
  run([...apt, 'update'], options);
  run([...apt, 'install', '-y', '--no-remove', '--no-install-recommends', ...missing], options);
}

/**
 * apt with package lists of its own, which leaves the system's sources and architectures alone.
 * @type {(architecture: string, folder: string) => string[]}
 */
const privateApt = (architecture, folder) => [
  'apt-get',
  '-qq',
  ...[
    `APT::Architecture=${architecture}`,
    `APT::Architectures=${architecture}`,
    `APT::Sandbox::User=${userInfo().username}`,
    'Acquire::Languages=none',
    'Dir::Etc::SourceParts=/dev/null',
    `Dir::Etc::SourceList=${folder}/sources.list`,
    `Dir::State::lists=${folder}/lists`,
    `Dir::State::status=${folder}/status`,
    `Dir::Cache=${folder}`,
  ].flatMap((setting) => ['-o', setting]),
];

/**
 * The files of a package, which is not installed. It comes from the mirror that the system uses.
 * @type {(name: string, architecture: string) => string}
 */
export function unpackFromDebian13(name, architecture) {
  return cached(`${name}-${architecture}`, (cwd) => {
    const known = outputOf([
      'apt-get',
      'indextargets',
      '--no-release-info',
      '--format',
      '$(REPO_URI)',
    ]);
    const mirror = known?.split('\n').find((address) => address.endsWith('/debian/'));
    if (!mirror) throw new Error(`it needs Debian's ${name}, and apt knows no Debian mirror`);
    const key = '/usr/share/keyrings/debian-archive-keyring.gpg';
    writeFileSync(join(cwd, 'sources.list'), `deb [signed-by=${key}] ${mirror} trixie main\n`);
    writeFileSync(join(cwd, 'status'), '');
    mkdirSync(join(cwd, 'lists/partial'), { recursive: true });
    run([...privateApt(architecture, cwd), 'update'], { cwd });
    run([...privateApt(architecture, cwd), 'download', name], { cwd });
    run(['dpkg', '-x', readdirSync(cwd).find((file) => file.endsWith('.deb')), '.'], { cwd });
  });
}
