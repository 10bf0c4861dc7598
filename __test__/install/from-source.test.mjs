import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertInstalled, newProject, root, run } from './projects.mjs';
import { snapshot } from './snapshot.mjs';

/** Optimizing the crate again would take minutes. Its dependencies keep their settings. */
const QUICK_BUILD = '[profile.release.package.fleetdom]\nopt-level = 0\ncodegen-units = 16\n';

function buildQuickly(repository) {
  mkdirSync(join(repository, '.cargo'));
  writeFileSync(join(repository, '.cargo/config.toml'), QUICK_BUILD);
}

test('a git URL installs', async () => {
  const project = newProject();
  const url = `git+${pathToFileURL(await snapshot(buildQuickly))}`;
  // Only fleetdom's own crate is compiled again.
  const CARGO_TARGET_DIR = process.env.CARGO_TARGET_DIR ?? join(root, 'target');
  const install = ['npm', 'install', '--allow-git=root', '--prefer-offline', url];
  await run(project, install, { CARGO_TARGET_DIR });
  await assertInstalled(project);
  assert.deepEqual(readdirSync(join(project, 'node_modules')), [
    '.bin',
    '.package-lock.json',
    'fleetdom',
  ]);
});

test('the tarball of `npm pack` installs', async () => {
  const project = newProject();
  const name = await run(root, ['npm', 'pack', '--silent', '--pack-destination', project]);
  await run(project, ['npm', 'install', '--offline', '--ignore-scripts', `./${name.trim()}`]);
  await assertInstalled(project);
});
