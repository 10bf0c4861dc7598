// Publishes the packages that stage-release.mjs laid out in FOLDER. It leaves out those that are
// published already, so after a failure it can be run again.
// Usage: node scripts/publish-release.mjs FOLDER

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

const [release] = process.argv.slice(2);
if (!release) {
  console.error('Usage: node scripts/publish-release.mjs FOLDER');
  process.exit(2);
}

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** On Windows, npm is a batch file. */
const npm = (args, options) =>
  spawnSync('npm', args, { shell: process.platform === 'win32', encoding: 'utf8', ...options });

function isPublished({ folder, id, gitHead }) {
  const { status, stdout, stderr, error } = npm(['view', id, '--json'], { cwd: folder });
  // npm 12 puts the answer in an array.
  const [answer] = [JSON.parse(stdout || '{}')].flat();
  if (answer.error?.code === 'E404') return false;
  if (status !== 0) fail(`npm could not tell whether ${id} is published.\n${error ?? stderr}`);
  // The loader compares only versions, so it would accept a binary of the other commit.
  if (answer.gitHead !== gitHead) {
    fail(`${id} was published from another commit, ${answer.gitHead}. Release a new version.`);
  }
  console.log(`${id} is published already.`);
  return true;
}

// Each package comes after those that it depends on, so that no user gets it before them: the
// binaries, the main package, and then the stand-ins for xmldom.
const others = readdirSync(join(release, 'npm')).map((name) => join(release, 'npm', name));
const isPlatform = (folder) => !basename(folder).startsWith('xmldom');
const folders = [...others.filter(isPlatform), release, ...others.filter((it) => !isPlatform(it))];
const packages = folders.map((folder) => {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const { name, version, gitHead, publishConfig } = manifest;
  const tag = publishConfig?.tag ?? (version.includes('-') ? 'next' : null);
  return { folder, id: `${name}@${version}`, gitHead, tag };
});

for (const { folder, id, tag } of packages.filter((it) => !isPublished(it))) {
  const args = ['publish', ...(tag ? [`--tag=${tag}`] : [])];
  // By hand, npm asks for a second factor on the terminal.
  if (npm(args, { cwd: folder, stdio: 'inherit' }).status !== 0) {
    fail(`${id} was not published. Run this again to go on from there.`);
  }
}
