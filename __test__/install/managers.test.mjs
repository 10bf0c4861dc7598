// Installs with each package manager. from-source.test.mjs covers the real build, which takes
// minutes. Here the build scripts copy its results, which no commit holds.

import assert from 'node:assert/strict';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { listen } from './loopback.mjs';
import { MANAGERS, shellOf } from './managers.mjs';
import { assertAnswers, manifest, newFolder, newProject, root, run } from './projects.mjs';
import { serveRelease, stageRelease } from './registry.mjs';
import { snapshot } from './snapshot.mjs';
import { skip } from './toolbox.mjs';

const BINARY = 'fleetdom.linux-x64-gnu.node';

function copyInsteadOfBuilding(repository) {
  const write = (name, value) => writeFileSync(join(repository, name), JSON.stringify(value));
  const scripts = {
    ...manifest.scripts,
    'build:native': [
      // The tools must be those of the lockfile, which only npm reads.
      'test -e node_modules/.package-lock.json',
      'mkdir target && touch target/debris',
      `cp '${join(root, BINARY)}' .`,
    ].join(' && '),
    'build:js': `cp -R '${join(root, 'dist')}' .`,
  };
  // Some of the real tools, too, ask for another Node than the one that builds.
  const tool = { name: 'tool', version: '1.0.0', engines: { node: '>=999' } };
  const devDependencies = { tool: 'file:tool' };
  const link = { resolved: 'tool', link: true };
  mkdirSync(join(repository, 'tool'));
  write('tool/package.json', tool);
  write('package.json', { ...manifest, scripts, devDependencies });
  write('package-lock.json', {
    lockfileVersion: 3,
    packages: { '': { devDependencies }, tool, 'node_modules/tool': link },
  });
}

/** A repository, by a `file:` URL and over git's plain HTTP protocol. */
async function serveRepository() {
  const folder = await snapshot(copyInsteadOfBuilding);
  await run(folder, ['git', 'repack', '-ad']);
  const address = await listen(({ url }, response) => {
    const path = join(folder, url.split('?')[0]);
    if (existsSync(path)) response.end(readFileSync(path));
    else response.writeHead(404).end();
  });
  await run(folder, ['git', 'update-server-info']);
  const commit = (await run(folder, ['git', 'rev-parse', 'HEAD'])).trim();
  return { local: `git+${pathToFileURL(folder)}`, served: `${address}/.git`, commit };
}

await test('each package manager', { skip }, async (context) => {
  const { address } = await serveRelease(await stageRelease());
  const repository = await serveRepository();
  const packed = newFolder();
  await run(root, ['npm', 'pack', '--silent', '--pack-destination', packed]);
  const tarball = join(packed, readdirSync(packed)[0]);

  for (const [name, manager] of Object.entries(MANAGERS)) {
    // `prepare` asks for the version of cargo before it builds.
    const shell = shellOf(manager, address, { cargo: '/bin/true' });

    /** Checks the library and the command, and gives the path of the binary that loads. */
    async function install(...commands) {
      const project = newProject();
      for (const command of commands) await shell(project, command);
      const output = await shell(project, [...manager.exec('node'), 'binary.mjs']);
      const [answers, binary] = output.split('\n');
      assertAnswers(answers);
      const query = [...manager.exec('fleetdom'), 'query', '.closed', '--text', 'page.html'];
      assert.equal(await shell(project, query), 'Old Basin\n');
      return { project, binary: realpathSync(binary) };
    }

    await context.test(`${name} installs this platform's package from a registry`, async () => {
      const { project, binary } = await install([...manager.add, 'fleetdom']);
      assert.ok(binary.endsWith(`/@fleetdom/linux-x64-gnu/${BINARY}`), binary);
      const files = readdirSync(project, { recursive: true });
      const binaries = files.filter((it) => it.endsWith('.node')).map((it) => it.split('/').pop());
      // Yarn 1 does not read the field `libc`.
      const unused = name === 'Yarn 1' ? ['fleetdom.linux-x64-musl.node'] : [];
      assert.deepEqual(new Set(binaries), new Set([BINARY, ...unused]));
    });

    await context.test(`${name} installs a tarball`, async () => {
      const { binary } = await install([...manager.add, `fleetdom@file:${tarball}`]);
      assert.ok(binary.endsWith(`/fleetdom/${BINARY}`), binary);
    });

    // How Yarn 4 links a package does not depend on where it came from.
    if (name === 'Yarn 4 with node_modules') continue;
    await context.test(`${name} builds from git, and keeps only the results`, async () => {
      const { binary } = await install(...manager.fromGit(repository));
      assert.deepEqual(
        readdirSync(dirname(binary))
          .filter((it) => it !== 'node_modules' && !it.startsWith('.'))
          .sort(),
        ['LICENSE', 'README.md', 'dist', BINARY, 'index.d.ts', 'package.json'],
      );
    });
  }

  await context.test('npm 12 refuses a git URL without --allow-git', async () => {
    const shell = shellOf(MANAGERS['npm 12'], address);
    await assert.rejects(shell(newProject(), ['npm', 'install', repository.local]), /EALLOWGIT/);
  });
});
