import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder, root, run } from './projects.mjs';

/**
 * Commits the files as they are now to a new repository, and gives its folder.
 * @param {(folder: string) => void} change edits the files first
 */
export async function snapshot(change) {
  const repository = newFolder();
  const listing = await run(root, ['git', 'ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  }
  change(repository);
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  await run(repository, [...git, 'init']);
  await run(repository, [...git, 'add', '.']);
  await run(repository, [...git, 'commit', '--no-gpg-sign', '--no-verify', '--message=Snapshot']);
  return repository;
}
