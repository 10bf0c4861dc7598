import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import * as imported from 'fleetdom';

const root = fileURLToPath(new URL('..', import.meta.url));
const binary = readdirSync(root).find((name) => name.endsWith('.node'));
const target = binary.split('.')[1];

test('import and require give the same exports', () => {
  assert.deepEqual({ ...imported }, { ...createRequire(import.meta.url)('fleetdom') });
  assert.equal(typeof imported.DOMParser, 'function');
});

/** Loads a copy of dist/ that has the binary only where `prepare` puts it. */
function loadCopy(context, prepare) {
  const folder = mkdtempSync(join(tmpdir(), 'fleetdom-'));
  context.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true });
  prepare(folder);
  const script = "require('./dist').parseHTML('<title>loaded').title";
  return spawnSync(process.execPath, ['-p', script], { cwd: folder, encoding: 'utf8' });
}

for (const place of [`npm/${target}`, `node_modules/fleetdom-${target}`]) {
  test(`the binary loads from ${place}`, (context) => {
    const { stdout } = loadCopy(context, (folder) => {
      cpSync(join(root, 'npm', target), join(folder, place), { recursive: true });
      cpSync(join(root, binary), join(folder, place, binary));
    });
    assert.equal(stdout, 'loaded\n');
  });
}

test('with no usable binary, the error says what was tried and what to do', (context) => {
  const { stderr } = loadCopy(context, (folder) =>
    writeFileSync(join(folder, binary), 'not a library'),
  );
  assert.match(stderr, new RegExp(`could not load its native binary for ${target}`));
  assert.match(stderr, new RegExp(`${binary}: (?!not found)`));
  assert.match(stderr, new RegExp(`fleetdom-${target}: not found`));
  assert.match(stderr, /npm run build/);
});

test('the example scrapes its page', () => {
  const output = execFileSync(process.execPath, [join(root, 'examples/scrape.mjs')], {
    encoding: 'utf8',
  });
  assert.match(output, /Ferry Steps.*06:03.*\/harbours\/ferry/);
  assert.doesNotMatch(output, /Old Basin/);
});
