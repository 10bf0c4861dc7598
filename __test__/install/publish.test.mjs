// Publishes with the npm of the release workflow, to stand-ins for GitHub and the registry.

import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { test } from 'node:test';
import { listen } from './loopback.mjs';
import { MANAGERS, shellOf } from './managers.mjs';
import { newFolder, readJSON, root } from './projects.mjs';
import { skip } from './toolbox.mjs';

/** For a public repository, npm would go on to ask Sigstore for a certificate. */
const CLAIMS = { repository_visibility: 'private' };
const ID_TOKEN = `header.${Buffer.from(JSON.stringify(CLAIMS)).toString('base64')}.signature`;
const EXCHANGE = '/-/npm/v1/oidc/token/exchange/package/';
const TARGET = 'linux-x64-gnu';
const PLATFORM = `@fleetdom/${TARGET}`;

/** A registry that lets the workflow publish only the packages in `trusted`. */
async function startRegistry() {
  const registry = { trusted: new Set(), packages: new Map(), uploads: [], isDown: false };

  async function answer(request) {
    const path = decodeURIComponent(request.url.split('?')[0]);
    const token = request.headers.authorization?.replace('Bearer ', '');
    if (registry.isDown) return [403];
    if (path === '/id-token') return [200, { value: ID_TOKEN }];
    if (path.startsWith(EXCHANGE)) {
      const name = path.slice(EXCHANGE.length);
      const isTrusted = token === ID_TOKEN && registry.trusted.has(name);
      return isTrusted ? [201, { token: `for-${name}` }] : [404];
    }
    const name = path.slice(1);
    if (request.method === 'GET') {
      return registry.packages.has(name) ? [200, registry.packages.get(name)] : [404];
    }
    if (token !== `for-${name}`) return [403];
    const upload = await json(request);
    const before = registry.packages.get(name);
    registry.uploads.push([name, upload['dist-tags'], upload.access]);
    registry.packages.set(name, {
      name,
      versions: { ...before?.versions, ...upload.versions },
      'dist-tags': { ...before?.['dist-tags'], ...upload['dist-tags'] },
    });
    return [200];
  }

  registry.address = await listen(async (request, response) => {
    const [status, body = {}] = await answer(request);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  return registry;
}

/** A release with one platform, as each package costs two runs of npm. */
function smallRelease(fields, others = []) {
  const release = newFolder();
  const write = (folder, manifest) =>
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...fields }));
  for (const name of [TARGET, ...others]) {
    const folder = join(release, 'npm', name);
    cpSync(join(root, 'npm', name), folder, { recursive: true });
    write(folder, readJSON(folder, 'package.json'));
  }
  write(release, { name: 'fleetdom' });
  return release;
}

await test('publishing', { skip }, async (context) => {
  const registry = await startRegistry();
  const shell = shellOf(MANAGERS['npm 12'], registry.address);
  const publishFolder = (release) =>
    shell(root, ['node', 'scripts/publish-release.mjs', release], {
      GITHUB_ACTIONS: 'true',
      ACTIONS_ID_TOKEN_REQUEST_URL: `${registry.address}/id-token`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'of-the-job',
    });
  const publish = (version, gitHead, others) =>
    publishFolder(smallRelease({ version, gitHead }, others));
  const newUploads = () => registry.uploads.splice(0);

  await context.test('needs no stored token, and starts with the binaries', async () => {
    registry.trusted.add(PLATFORM);
    await assert.rejects(publish('1.0.0', 'first'), /fleetdom@1.0.0 was not published/);
    assert.deepEqual(newUploads(), [[PLATFORM, { latest: '1.0.0' }, 'public']]);
  });

  await context.test('does not mix the packages of two commits', async () => {
    registry.trusted.add('fleetdom');
    await assert.rejects(publish('1.0.0', 'second'), /published from another commit, first/);
    assert.deepEqual(newUploads(), []);
  });

  await context.test('goes on from where it failed', async () => {
    await publish('1.0.0', 'first');
    assert.deepEqual(newUploads(), [['fleetdom', { latest: '1.0.0' }, null]]);
  });

  await context.test('gives a prerelease the tag next', async () => {
    await publish('1.1.0-rc.1', 'third');
    const tags = newUploads().map(([, tag]) => tag);
    assert.deepEqual(tags, [{ next: '1.1.0-rc.1' }, { next: '1.1.0-rc.1' }]);
  });

  await context.test(
    'publishes the stand-in for xmldom after the package that it needs',
    async () => {
      registry.trusted.add('@fleetdom/xmldom');
      await publish('1.2.0', 'fifth', ['xmldom']);
      assert.deepEqual(
        newUploads().map(([name]) => name),
        [PLATFORM, 'fleetdom', '@fleetdom/xmldom'],
      );
    },
  );

  await context.test('gives a stand-in for one version of xmldom its own tag', async () => {
    const release = smallRelease({ version: '1.2.0', gitHead: 'fifth' });
    const folder = join(release, 'npm/xmldom-0.8');
    cpSync(join(root, 'npm/xmldom'), folder, { recursive: true });
    const fields = {
      version: '1.2.0-for-0.8',
      publishConfig: { access: 'public', tag: 'for-0.8' },
    };
    const manifest = { ...readJSON(folder, 'package.json'), ...fields };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    await publishFolder(release);
    assert.deepEqual(newUploads(), [['@fleetdom/xmldom', { 'for-0.8': fields.version }, 'public']]);
  });

  await context.test('stops if the registry does not say what it has', async () => {
    registry.isDown = true;
    await assert.rejects(publish('2.0.0', 'fourth'), /could not tell whether/);
  });
});
