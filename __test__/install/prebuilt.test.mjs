// Installs the published packages. The release workflow runs this on every platform.

import assert from 'node:assert/strict';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertInstalled, manifest, newFolder, newProject, readJSON, run } from './projects.mjs';
import { serveRelease, stageRelease, TARGETS } from './registry.mjs';

const { npm, address } = await serveRelease(await stageRelease());

async function install(...flags) {
  const project = newProject();
  await npm(project, 'install', 'fleetdom', ...flags);
  return project;
}

function packagesIn(project) {
  const list = (folder) => readdirSync(join(project, 'node_modules', folder));
  return list('.')
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) => (name.startsWith('@') ? list(name).map((it) => `${name}/${it}`) : name));
}

const load = (project) => run(project, [process.execPath, 'main.cjs']);

const installed = await install('--ignore-scripts');
const [ownPackage] = packagesIn(installed);

test('the library and the command work, with no install script', () => assertInstalled(installed));

test('the main package holds no binary, and names one package for each platform', () => {
  const folder = join(installed, 'node_modules/fleetdom');
  const files = readdirSync(folder, { recursive: true });
  assert.ok(files.includes('LICENSE'));
  assert.deepEqual(
    files.filter((name) => name.endsWith('.node')),
    [],
  );
  const published = readJSON(folder, 'package.json');
  for (const key of ['private', 'scripts', 'dependencies']) assert.equal(published[key], undefined);
  assert.deepEqual(
    published.optionalDependencies,
    Object.fromEntries(TARGETS.map((target) => [`@fleetdom/${target}`, manifest.version])),
  );
});

for (const target of TARGETS) {
  test(`npm picks the package for ${target}, and no other`, async () => {
    const [os, cpu, abi] = target.split('-');
    const libc = abi === 'musl' ? 'musl' : 'glibc';
    const project = await install(`--os=${os}`, `--cpu=${cpu}`, `--libc=${libc}`);
    const name = `@fleetdom/${target}`;
    assert.deepEqual(packagesIn(project), [name, 'fleetdom']);
    assert.ok(readdirSync(join(project, 'node_modules', name)).includes(`fleetdom.${target}.node`));
    if (name === ownPackage) return;
    await assert.rejects(load(project), new RegExp(`${name} is installed instead`));
  });
}

test("a lockfile that lost this platform's package is named as the cause", async () => {
  const project = await install();
  const lockfile = readJSON(project, 'package-lock.json');
  delete lockfile.packages[`node_modules/${ownPackage}`];
  writeFileSync(join(project, 'package-lock.json'), JSON.stringify(lockfile));
  // Newer versions of npm notice the gap, and older ones install this.
  rmSync(join(project, 'node_modules', ownPackage), { recursive: true });
  await assert.rejects(load(project), /package-lock.json does not list @fleetdom.*issues\/4828/);

  // The advice works.
  for (const name of ['package-lock.json', 'node_modules']) {
    rmSync(join(project, name), { recursive: true });
  }
  await npm(project, 'install');
  await load(project);
});

test('--omit=optional is named as the cause', async () => {
  const project = await install('--omit=optional');
  await assert.rejects(load(project), /is not installed. Install again without --omit=optional/);
});

test('it installs beside older versions of its optional peers', async () => {
  const project = newProject();
  const peers = Object.keys(manifest.peerDependencies).map((name) => {
    const folder = newFolder();
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version: '1.0.0' }));
    return folder;
  });
  await npm(project, 'install', ...peers);
  await npm(project, 'install', 'fleetdom');
  await load(project);
});

test('a queue says which packages it needs', async () => {
  const command = join(installed, 'node_modules/.bin/fleetdom');
  await assert.rejects(
    run(installed, [command, 'worker', '--queue', address.replace('http', 'redis')]),
    /npm install bullmq ioredis/,
  );
});
