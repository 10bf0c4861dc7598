// The packages as they would be published, behind a registry on the loopback address.

import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { listen } from './loopback.mjs';
import { newFolder, readJSON, root, run } from './projects.mjs';

export const TARGETS = readdirSync(join(root, 'npm')).filter((name) => name !== 'xmldom');

/**
 * The folder that FLEETDOM_RELEASE names, or else a release of this checkout, in which a text file
 * stands in for each binary that is not built here.
 * @param {string[]} nodes those to store a code cache for
 */
export async function stageRelease(nodes = []) {
  if (process.env.FLEETDOM_RELEASE) return resolve(process.env.FLEETDOM_RELEASE);
  const artifacts = newFolder();
  for (const name of TARGETS.map((target) => `fleetdom.${target}.node`)) {
    if (existsSync(join(root, name))) copyFileSync(join(root, name), join(artifacts, name));
    else writeFileSync(join(artifacts, name), 'a stand-in');
  }
  const release = join(newFolder(), 'release');
  await run(root, [process.execPath, 'scripts/stage-release.mjs', artifacts, release, ...nodes]);
  return release;
}

/** @returns the main package's tarball, and a function that runs npm against the registry */
export async function serveRelease(release) {
  const others = readdirSync(join(release, 'npm')).map((name) => join(release, 'npm', name));
  const folders = [release, ...others];
  const tarballs = newFolder();
  await run(tarballs, ['npm', 'pack', ...folders]);

  const files = new Map();
  const address = await listen(({ url }, response) => {
    // Clients escape the slash of a scoped name.
    const body = files.get(decodeURIComponent(url));
    response.writeHead(body ? 200 : 404).end(body);
  });

  const packuments = new Map();
  const paths = folders.map((folder) => {
    const manifest = readJSON(folder, 'package.json');
    const { name, version } = manifest;
    const file = `${name.replace('@', '').replace('/', '-')}-${version}.tgz`;
    const bytes = readFileSync(join(tarballs, file));
    const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`;
    const packument = packuments.get(name) ?? { name, 'dist-tags': {}, versions: {}, time: {} };
    packuments.set(name, packument);
    packument['dist-tags'][manifest.publishConfig?.tag ?? 'latest'] = version;
    packument.versions[version] = {
      ...manifest,
      dist: { tarball: `${address}/${file}`, integrity },
    };
    // pnpm and Yarn pass over a version that is less than a day old.
    packument.time[version] = '2020-01-01T00:00:00.000Z';
    files.set(`/${file}`, bytes);
    files.set(`/${name}`, JSON.stringify(packument));
    return join(tarballs, file);
  });

  const flags = ['--registry', address, '--noproxy', '127.0.0.1', '--cache', newFolder()];
  const npm = (project, ...args) =>
    run(project, ['npm', ...args, ...flags, '--no-audit', '--no-update-notifier']);
  return { tarball: paths[0], address, npm };
}
