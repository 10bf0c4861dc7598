// What decides whether a release goes out must not change between two runs of one commit.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const workflow = read('../../.github/workflows/release.yml').replace(/(^| )# .*/gm, '');
const EXACT = /^\d+(\.\d+){2,}$/;

/** Checks each word that follows `before`, or each item if a list does. */
function assertEach(before, expected) {
  const found = [...workflow.matchAll(new RegExp(`${before}\\s*(\\[[^\\]]*|[^\\s,]+)`, 'g'))]
    .flatMap(([, value]) => value.match(/[^\s,[]+/g))
    .filter((value) => !value.includes('${{'));
  assert.notDeepEqual(found, [], `nothing follows ${before}`);
  for (const value of found) assert.match(value, expected, `${value} after ${before}`);
}

test('actions are pinned to a commit, and runners to a system', () => {
  assertEach('uses:', /@[\da-f]{40}$/);
  assertEach(' (?:runs-on|runner):', /^(ubuntu|macos|windows)-\d/);
});

test('Rust, Zig, Chrome and Node have exact versions', () => {
  for (const name of ['RUSTUP_TOOLCHAIN', 'ZIG_VERSION', 'ZIGBUILD_VERSION', 'CHROME_VERSION']) {
    assertEach(`${name}:`, EXACT);
  }
  assertEach(' node(?:-version)?:', EXACT);
  assert.equal(workflow.match(/setup-node@/g).length, workflow.match(/node-version:/g).length);
});

test('the steps install those versions', () => {
  assertEach('rustup', /^toolchain$/);
  assertEach('rustup toolchain install', /^"\$RUSTUP_TOOLCHAIN"$/);
  assertEach('ziglang', /^==\$ZIG_VERSION"$/);
  assertEach('"cargo-zigbuild', /^==\$ZIGBUILD_VERSION"$/);
  assertEach('chrome-for-testing-public/', /^\$CHROME_VERSION\//);
  assertEach('CHROMIUM_PATH[=:]', /^\$PWD\/chrome-linux64\//);
  assert.doesNotMatch(workflow, /\b(latest|stable|nightly|npx)\b/);
});

test('it publishes with the npm that is tested, and with no stored token', () => {
  const tested = JSON.parse(read('../install/tools/package.json')).dependencies['npm-12'];
  assert.deepEqual(workflow.match(/(?<=npm install ).*/g), [
    `--global ${tested.replace('npm:', '')}`,
  ]);
  assert.match(workflow, /id-token: write/);
  assert.doesNotMatch(workflow, /secrets\./);
});
