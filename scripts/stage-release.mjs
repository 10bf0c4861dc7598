// Lays out the packages as they are published: the main one in a new FOLDER, and one for each
// platform in FOLDER/npm. ARTIFACTS holds a binary for every platform. It publishes nothing.
// Each NODE is an executable of Node to store a code cache for.
// Usage: node scripts/stage-release.mjs ARTIFACTS FOLDER [NODE...]

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NapiCli } from '@napi-rs/cli';

if (process.argv.length < 4) {
  console.error('Usage: node scripts/stage-release.mjs ARTIFACTS FOLDER [NODE...]');
  process.exit(2);
}
const [artifacts, folder, ...nodes] = process.argv.slice(2).map((path) => resolve(path));
const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {(packageFolder: string, change?: (manifest: object) => void) => void} */
function editManifest(packageFolder, change) {
  const path = join(packageFolder, 'package.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  change?.(manifest);
  // npm checks a package's provenance against this field.
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
  if (repository) manifest.repository = { type: 'git', url: `git+${server}/${repository}.git` };
  writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
}

mkdirSync(folder);
for (const name of ['package.json', 'README.md', 'LICENSE', 'index.d.ts', 'dist', 'npm']) {
  cpSync(join(root, name), join(folder, name), { recursive: true });
}
editManifest(folder, (manifest) => {
  for (const key of ['private', 'scripts', 'devDependencies']) delete manifest[key];
  manifest.files = manifest.files.filter((pattern) => pattern !== '*.node');
});
for (const target of readdirSync(join(folder, 'npm'))) {
  cpSync(join(root, 'LICENSE'), join(folder, 'npm', target, 'LICENSE'));
  editManifest(join(folder, 'npm', target));
}

const napi = new NapiCli();
await napi.artifacts({ cwd: folder, outputDir: artifacts });
// That also copies each binary to the main package, which needs one only for this step.
for (const node of nodes) execFileSync(node, [join(folder, 'dist/write-code-cache.js')]);
for (const name of readdirSync(folder)) if (name.endsWith('.node')) rmSync(join(folder, name));
// This adds the optional dependencies.
await napi.prePublish({ cwd: folder, ghRelease: false, skipOptionalPublish: true });
