// The manifests, the loader and the code cache. Installing is tested in install/.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { parseTriple } from '@napi-rs/cli';
import * as imported from 'fleetdom';

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const manifest = JSON.parse(read(root, 'package.json'));
const targets = manifest.napi.targets.map((triple) => parseTriple(triple).platformArchABI);
const binary = fs.readdirSync(root).find((name) => name.endsWith('.node'));
const target = binary.split('.')[1];

test('import and require give the same exports', () => {
  assert.deepEqual({ ...imported }, { ...createRequire(import.meta.url)('fleetdom') });
  assert.equal(typeof imported.DOMParser, 'function');
});

test('the example scrapes its page', () => {
  const output = execFileSync(process.execPath, [join(root, 'examples/scrape.mjs')], {
    encoding: 'utf8',
  });
  assert.match(output, /Ferry Steps.*06:03.*\/harbours\/ferry/);
  assert.doesNotMatch(output, /Old Basin/);
});

test('each target has a package of this version and a build, and a clone needs none', () => {
  assert.deepEqual(fs.readdirSync(join(root, 'npm')), [...targets, 'xmldom'].toSorted());
  for (const name of [...targets, 'xmldom']) {
    const platform = JSON.parse(read(root, 'npm', name, 'package.json'));
    assert.equal(platform.name, `@fleetdom/${name}`);
    assert.equal(platform.version, manifest.version);
    assert.deepEqual(platform.publishConfig, { access: 'public' });
  }
  assert.ok(!read(root, 'package-lock.json').includes('@fleetdom/'));
  const built = read(root, '.github/workflows/release.yml').match(/(?<=target: )[\w-]+/g);
  assert.deepEqual(built.toSorted(), manifest.napi.targets.toSorted());
});

/** A copy of the package with no binary. */
function copyPackage(context, fields) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'fleetdom-')));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  fs.cpSync(join(root, 'dist'), join(folder, 'dist'), { recursive: true });
  fs.writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...fields }));
  return folder;
}

const PUBLISHED = {
  optionalDependencies: Object.fromEntries(targets.map((name) => [`@fleetdom/${name}`, '*'])),
};
const LOAD = ['-p', "require('./dist').parseHTML('<title>loaded').title"];
const COMMAND = ['dist/cli.js', 'query', '--text', 'title', join(root, 'examples/tides.html')];

function node(cwd, args, FLEETDOM_BINARY = '') {
  const env = { ...process.env, FLEETDOM_BINARY };
  return spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
}

/** Without the binary that `npm run build:all` may have left there. */
function copyPlatformPackage(name, place) {
  const filter = (path) => !path.endsWith('.node');
  fs.cpSync(join(root, 'npm', name), place, { recursive: true, filter });
}

/** Puts a package for a target in node_modules, with this machine's binary. */
function addPlatformPackage(folder, name) {
  const place = join(folder, 'node_modules/@fleetdom', name);
  copyPlatformPackage(name, place);
  fs.symlinkSync(join(root, binary), join(place, `fleetdom.${name}.node`));
}

/** Makes the process claim another platform. `header` is the start of its executable. */
function posingAs(folder, platform, arch, header = '', report = {}) {
  const execPath = join(folder, 'executable');
  fs.writeFileSync(execPath, header);
  const source = `
    for (const [key, value] of Object.entries(${JSON.stringify({ platform, arch, execPath })}))
      Object.defineProperty(process, key, { value });
    process.report.getReport = () => ({ header: ${JSON.stringify(report)} });`;
  fs.writeFileSync(join(folder, 'pose.cjs'), source);
  return ['--require', './pose.cjs'];
}

for (const [expected, ...platform] of [
  ['linux-x64-gnu', 'linux', 'x64', '/lib64/ld-linux-x86-64.so.2'],
  ['linux-x64-musl', 'linux', 'x64', '/lib/ld-musl-x86_64.so.1'],
  ['linux-arm64-gnu', 'linux', 'arm64', '/lib/ld-linux-aarch64.so.1'],
  ['linux-arm64-musl', 'linux', 'arm64', '/lib/ld-musl-aarch64.so.1'],
  ['linux-x64-gnu', 'linux', 'x64', '', { glibcVersionRuntime: '2.36' }],
  ['linux-x64-musl', 'linux', 'x64', '', {}],
  ['darwin-x64', 'darwin', 'x64'],
  ['darwin-arm64', 'darwin', 'arm64'],
  ['win32-x64-msvc', 'win32', 'x64'],
  ['win32-arm64-msvc', 'win32', 'arm64'],
]) {
  test(`${JSON.stringify(platform)} loads the package for ${expected}`, (context) => {
    const folder = copyPackage(context, PUBLISHED);
    addPlatformPackage(folder, expected);
    assert.equal(node(folder, [...posingAs(folder, ...platform), ...LOAD]).stdout, 'loaded\n');
  });
}

test('a package with no scope in its name is loaded, unless there is one with a scope', (context) => {
  const folder = copyPackage(context, PUBLISHED);
  // Unlike a link, a copy tells by its path which package was loaded.
  const load = (prefix) => {
    const place = join(folder, 'node_modules', prefix + target);
    copyPlatformPackage(target, place);
    fs.copyFileSync(join(root, binary), join(place, binary));
    const script =
      "require('./dist'), Object.keys(require.cache).filter((it) => /node$/.test(it)).join()";
    assert.equal(node(folder, ['-p', script]).stdout, `${join(place, binary)}\n`);
  };
  load('fleetdom-');
  load('@fleetdom/');
});

test('a platform with no package is told to build', (context) => {
  const folder = copyPackage(context, PUBLISHED);
  const { stderr } = node(folder, [...posingAs(folder, 'freebsd', 'x64'), ...LOAD]);
  assert.match(stderr, /no prebuilt binary for freebsd-x64. Build one/);
});

test('with no usable binary, the error says what was tried and what to do', (context) => {
  const folder = copyPackage(context);
  fs.writeFileSync(join(folder, binary), 'not a library');
  assert.match(node(folder, LOAD).stderr, /only for the machine that built it/);
  fs.writeFileSync(join(folder, 'Cargo.toml'), '');
  const { stderr } = node(folder, LOAD);
  assert.match(stderr, new RegExp(`could not load its native binary for ${target}`));
  assert.match(stderr, new RegExp(`${binary}: (?!not found)`));
  assert.match(
    stderr,
    new RegExp(`@fleetdom/${target}: not found\\n +fleetdom-${target}: not found`),
  );
  assert.match(stderr, /npm run build/);
  assert.match(stderr, /ERR_NATIVE_BINARY/);
});

test('a damaged binary gives way to the next one', (context) => {
  const folder = copyPackage(context);
  fs.writeFileSync(join(folder, binary), 'not a library');
  addPlatformPackage(folder, target);
  assert.equal(node(folder, LOAD).stdout, 'loaded\n');
});

test('the library and the command refuse a binary of another version', (context) => {
  const folder = copyPackage(context, PUBLISHED);
  addPlatformPackage(folder, target);
  for (const name of fs.readdirSync(join(folder, 'dist')).filter((it) => it.endsWith('.js'))) {
    const code = read(folder, 'dist', name).replaceAll(manifest.version, '99.0.0');
    fs.writeFileSync(join(folder, 'dist', name), code);
  }
  for (const args of [LOAD, COMMAND]) {
    for (const override of ['', join(root, binary)]) {
      const { status, stderr } = node(folder, args, override);
      assert.ok(stderr.includes(`it is version ${manifest.version}, and 99.0.0 is needed`), stderr);
      assert.equal(status, 1);
    }
  }
});

test('FLEETDOM_BINARY names the binary, for the library and the command', (context) => {
  const folder = copyPackage(context);
  fs.copyFileSync(join(root, binary), join(folder, 'elsewhere.node'));
  assert.equal(node(folder, LOAD, 'elsewhere.node').stdout, 'loaded\n');
  assert.equal(node(folder, COMMAND).status, 1);
  assert.equal(node(folder, COMMAND, 'elsewhere.node').stdout, 'Harbour notices\n');
});

test('a wrong FLEETDOM_BINARY is an error, though another binary would do', () => {
  const require = createRequire(import.meta.url);
  require('domparser-rs');
  const otherAddon = Object.keys(require.cache).find((path) => /domparser.*\.node$/.test(path));
  for (const [path, reason] of [
    ['absent.node', /FLEETDOM_BINARY names.\n.*absent.node: not found/],
    ['package.json', /package.json: not a .node file/],
    [otherAddon, /it tells no version/],
  ]) {
    assert.match(node(root, LOAD, path).stderr, reason);
  }
});

function codeCacheVerdict(folder, flags = []) {
  fs.copyFileSync(join(root, '__test__/install/project/code-cache.cjs'), join(folder, 'ask.cjs'));
  return node(folder, [...flags, 'ask.cjs'], join(root, binary)).stdout.trim();
}

test('a code cache is used only on the platform that made it, and with the same flags', (context) => {
  const folder = copyPackage(context);
  assert.equal(codeCacheVerdict(folder), 'accepted');
  assert.equal(codeCacheVerdict(folder, ['--no-lazy']), 'rejected');
  assert.equal(codeCacheVerdict(folder, posingAs(folder, process.platform, 'mips')), 'unused');
});

test('a code cache that is damaged or cut short is passed over', (context) => {
  const folder = copyPackage(context);
  const caches = join(folder, 'dist/code-cache');
  const paths = fs
    .readdirSync(caches)
    .filter((name) => name !== 'source')
    .map((name) => join(caches, name));
  const originals = paths.map((path) => fs.readFileSync(path));
  for (const damage of [
    (bytes) => bytes.subarray(0, 1000),
    (bytes) => bytes.subarray(0, -1),
    (bytes) => bytes.subarray(0, 0),
    (bytes) => bytes.fill(0, 4096, 8192),
    (bytes) => bytes.map((byte, at) => (at === 5000 ? byte ^ 1 : byte)),
  ]) {
    paths.forEach((path, at) => fs.writeFileSync(path, damage(Buffer.from(originals[at]))));
    assert.equal(codeCacheVerdict(folder), 'unused', `${damage}`);
  }
});

test('an edit of the library counts, even if it keeps its length', (context) => {
  const folder = copyPackage(context);
  const edited = read(folder, 'dist/library.js').replace(
    'exports.parseXML =',
    'exports.parseABC =',
  );
  fs.writeFileSync(join(folder, 'dist/library.js'), edited);
  const { stdout } = node(folder, ['-p', "typeof require('./dist').parseABC"], join(root, binary));
  assert.equal(stdout, 'function\n');
});
