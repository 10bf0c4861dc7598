// Builds what is older than its sources.
// It runs when fleetdom is installed from git or from a folder, and before it is packed.

import { execSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies, modified } from './dependencies.mjs';

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name));

/** @type {(outputs: string[], sources: string[]) => boolean} */
const isStale = (outputs, sources) =>
  Math.max(0, ...outputs.map(modified)) < Math.max(...sources.map(modified));

/** @type {(script: string) => void} */
function build(script) {
  // Yarn 1 does not read package-lock.json, so it has installed other versions of the tools.
  if (!existsSync('node_modules') || existsSync('node_modules/.yarn-integrity'))
    installDependencies();
  // The output of `npm pack` is the tarball's name alone.
  execSync(`npm run --silent ${script}`, { stdio: ['ignore', 2, 2] });
}

// `npm ci` in a clone only fetches the tools. npm prepares a git dependency with `npm install`, and
// then runs this script again, which finds nothing left to do.
const { npm_command: command, npm_config_package_lock_only: isLockOnly } = process.env;
if (command !== 'ci' && !isLockOnly) {
  const binaries = readdirSync('.').filter((name) => name.endsWith('.node'));
  // The binary holds a hash of the generated files, for `receiveDocument`.
  const folders = ['src', 'lib/native/generated'];
  const crate = ['Cargo.toml', 'Cargo.lock', 'build.rs', ...folders.flatMap(filesIn)];
  if (isStale(binaries, crate)) {
    if (spawnSync('cargo', ['--version']).status !== 0) {
      console.error('Building fleetdom needs Rust, but cargo did not run. See https://rustup.rs.');
      process.exit(1);
    }
    build('build:native');
  }
  // The build writes that file once the rest has succeeded.
  const sources = ['package.json', ...filesIn('lib'), ...filesIn('scripts')];
  if (isStale(['dist/index.d.mts'], sources)) build('build:js');
}
