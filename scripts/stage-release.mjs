// Lays out the packages as they are published: the main one in a new FOLDER, and in FOLDER/npm
// one for each platform and the stand-ins for xmldom. ARTIFACTS holds a binary for every platform.
// It publishes nothing. Each NODE is an executable of Node to store a code cache for.
// Usage: node scripts/stage-release.mjs ARTIFACTS FOLDER [NODE...]

import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

if (process.argv.length < 4) {
  console.error('Usage: node scripts/stage-release.mjs ARTIFACTS FOLDER [NODE...]');
  process.exit(2);
}
const [artifacts, folder, ...nodes] = process.argv.slice(2).map((path) => resolve(path));
const root = fileURLToPath(new URL('..', import.meta.url));
const commit = execFileSync('git', ['rev-parse', 'HEAD'], { cwd: root, encoding: 'utf8' }).trim();

/** @type {(packageFolder: string, change?: (manifest: object) => void) => void} */
function editManifest(packageFolder, change) {
  const path = join(packageFolder, 'package.json');
  const manifest = JSON.parse(readFileSync(path, 'utf8'));
  change?.(manifest);
  // publish-release.mjs tells by this whether a published package belongs to this release.
  manifest.gitHead = commit;
  // npm checks a package's provenance against this field.
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env;
  if (repository) manifest.repository = { type: 'git', url: `git+${server}/${repository}.git` };
  writeFileSync(path, `${JSON.stringify(manifest, null, 2)}\n`);
}

const targets = readdirSync(join(root, 'npm')).filter((name) => name !== 'xmldom');
const binaryOf = (target) => `fleetdom.${target}.node`;
const missing = targets.map(binaryOf).filter((name) => !existsSync(join(artifacts, name)));
if (missing.length > 0) {
  console.error(`${artifacts} lacks ${missing.join(', ')}.`);
  process.exit(1);
}

mkdirSync(folder);
for (const name of ['package.json', 'README.md', 'LICENSE', 'index.d.ts', 'dist', 'npm']) {
  cpSync(join(root, name), join(folder, name), { recursive: true });
}

// napi's own commands for this can only name a package PREFIX-TARGET.
const optionalDependencies = {};
for (const target of targets) {
  const platform = join(folder, 'npm', target);
  cpSync(join(root, 'LICENSE'), join(platform, 'LICENSE'));
  cpSync(join(artifacts, binaryOf(target)), join(platform, binaryOf(target)));
  editManifest(platform, ({ name, version }) => (optionalDependencies[name] = version));
}
cpSync(join(root, 'LICENSE'), join(folder, 'npm/xmldom/LICENSE'));
editManifest(join(folder, 'npm/xmldom'));
// These are versions of one package, since npm tells two aliases apart only by their versions.
for (const line of ['0.8', '0.9']) {
  const standIn = join(folder, `npm/xmldom-${line}`);
  cpSync(join(folder, 'npm/xmldom'), standIn, { recursive: true });
  editManifest(standIn, (manifest) => {
    manifest.version += `-for-${line}`;
    manifest.publishConfig.tag = `for-${line}`;
  });
  // In this form, Node finds the names that `import` offers.
  writeFileSync(
    join(standIn, 'lib/index.js'),
    `const { DOMImplementation, DOMParser } = require('fleetdom/xmldom').forVersion('${line}');
module.exports = { ...require('fleetdom/xmldom'), DOMImplementation, DOMParser };
`,
  );
}
editManifest(folder, (manifest) => {
  for (const key of ['private', 'scripts', 'devDependencies', 'napi']) delete manifest[key];
  manifest.files = manifest.files.filter((pattern) => pattern !== '*.node');
  manifest.optionalDependencies = optionalDependencies;
});

// Writing a code cache loads the library, so the main package needs the binaries for this step.
const lent = nodes.length > 0 ? targets.map(binaryOf) : [];
for (const name of lent) cpSync(join(artifacts, name), join(folder, name));
for (const node of nodes) execFileSync(node, [join(folder, 'dist/write-code-cache.js')]);
for (const name of [...lent, 'dist/write-code-cache.js']) rmSync(join(folder, name));
