// Builds the binary of each platform into its folder under npm/, with Zig or LLD as the linker.
// Usage: npm run build:all [-- PLATFORM...]

import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { toolchainFor } from './cargo.mjs';
import { machOLinker } from './mach-o-linker.mjs';
import { binaryOf, chosenOf, GLIBC, TRIPLES } from './targets.mjs';
import { cached, ROOT, run, WORK } from './tools.mjs';
import { installZig } from './wheels.mjs';

/**
 * napi-build asks for Node's import library unless the toolchain is MSVC. The binary looks N-API up
 * in its host when it loads, so an empty library does.
 * @type {() => string}
 */
const emptyNodeLibrary = () =>
  cached('libnode', (folder) => {
    for (const name of ['libnode.dll', 'libnode.a']) writeFileSync(join(folder, name), '!<arch>\n');
  });

/** @type {(triple: string, zig: string) => { library: string, env: Record<string, string>, suffix?: string }} */
function settingsFor(triple, zig) {
  if (triple.includes('windows')) {
    return { library: 'fleetdom.dll', env: { LIBNODE_PATH: emptyNodeLibrary() } };
  }
  if (triple.includes('darwin')) {
    const env = {
      ...machOLinker(zig),
      // Stripping needs rust-objcopy, which Debian's Rust lacks.
      CARGO_PROFILE_RELEASE_STRIP: 'false',
      // The oldest that Node 20 runs on.
      MACOSX_DEPLOYMENT_TARGET: triple.startsWith('x86_64') ? '10.15' : '11.0',
    };
    return { library: 'libfleetdom.dylib', env };
  }
  // musl is linked statically by default, which a shared library cannot be.
  return triple.endsWith('musl')
    ? { library: 'libfleetdom.so', env: { RUSTFLAGS: '-C target-feature=-crt-static' } }
    : { library: 'libfleetdom.so', env: {}, suffix: `.${GLIBC}` };
}

/** @type {(target: string) => void} */
function build(target) {
  const triple = TRIPLES[target];
  const output = join(ROOT, binaryOf(target));
  // One from older sources must not pass for this build.
  rmSync(output, { force: true });
  const zig = installZig();
  const toolchain = toolchainFor(triple);
  const { library, env: own, suffix = '' } = settingsFor(triple, zig);
  const folder = join(WORK, 'build');
  const env = {
    ...process.env,
    ...toolchain.env,
    ...own,
    CARGO: toolchain.cargo,
    CARGO_TARGET_DIR: folder,
    PATH: [join(zig, 'ziglang'), join(zig, 'bin'), process.env.PATH].join(delimiter),
    PYTHONPATH: zig,
  };
  const flags = ['--release', '--locked', '--lib', '--target', triple + suffix, ...toolchain.flags];
  const command = triple.includes('darwin')
    ? [toolchain.cargo, 'build']
    : [join(zig, 'bin/cargo-zigbuild'), 'zigbuild'];
  run([...command, ...flags], { env });
  copyFileSync(join(folder, triple, 'release', library), output);
}

const outcomes = chosenOf(Object.keys(TRIPLES)).map((target) => {
  try {
    build(target);
    return `${target}: built ${binaryOf(target)}`;
  } catch (error) {
    process.exitCode = 1;
    return `${target}: not built, because ${error.message}`;
  }
});
console.log(`\n${outcomes.join('\n')}`);
