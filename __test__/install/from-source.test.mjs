import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertInstalled, newFolder, newProject, root, run } from './projects.mjs';

/** Optimizing the crate again would take minutes. Its dependencies keep their settings. */
const QUICK_BUILD = '[profile.release.package.fleetdom]\nopt-level = 0\ncodegen-units = 16\n';

/** A repository of the files as they are now, committed or not. */
async function snapshot() {
  const repository = newFolder();
  const listing = await run(root, ['git', 'ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  mkdirSync(join(repository, '.cargo'));
  writeFileSync(join(repository, '.cargo/config.toml'), QUICK_BUILD);
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run(repository, [...git, 'init']);
  await run(repository, [...git, 'add', '.']);
  await run(repository, [...git, 'commit', '--no-gpg-sign', '--no-verify', '--message=Snapshot']);
  return repository;
}

test('a git URL installs', async () => {
  const project = newProject();
  const url = `git+${pathToFileURL(await snapshot())}`;
  // Only fleetdom's own crate is compiled again.
  const CARGO_TARGET_DIR = process.env.CARGO_TARGET_DIR ?? join(root, 'target');
  await run(project, ['npm', 'install', '--prefer-offline', url], { CARGO_TARGET_DIR });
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
