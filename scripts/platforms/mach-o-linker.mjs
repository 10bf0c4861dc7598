// Links for macOS with LLD. Zig's own linker ignores the list of symbols to export, so it would
// export those of Rust's standard library, which other addons have too.

import { hash } from 'node:crypto';
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installDebianPackages } from './debian.mjs';
import { cached, outputOf } from './tools.mjs';

/** @type {() => string} */
function findLLD() {
  const libraries = outputOf(['rustc', '--print', 'target-libdir'])?.trim();
  const ofRustup = join(libraries ?? '', '../bin/gcc-ld/ld64.lld');
  if (libraries && existsSync(ofRustup)) return ofRustup;
  installDebianPackages('lld-19');
  return '/usr/lib/llvm-19/bin/ld64.lld';
}

/** Drops rustc's leading `-flavor darwin`, and napi-build's `-Wl`, which is meant for a C compiler. */
const WRAPPER = `#!/bin/sh
shift 2
for argument; do
  shift
  [ "$argument" = -Wl ] || set -- "$@" "$argument"
done
exec "$FLEETDOM_LLD" -L"$(dirname "$0")" "$@"
`;

/**
 * The environment in which Cargo links so. Zig supplies the list of what libSystem has.
 * @type {(zig: string) => Record<string, string>}
 */
export function machOLinker(zig) {
  const version = hash('sha1', WRAPPER + zig).slice(0, 8);
  const folder = cached(`mach-o-linker-${version}`, (partial) => {
    // As in Apple's SDK, the C and math libraries are other names for libSystem.
    for (const name of ['libSystem', 'libc', 'libm'])
      symlinkSync(join(zig, 'ziglang/lib/libc/darwin/libSystem.tbd'), join(partial, `${name}.tbd`));
    // The libc crate asks for iconv, which nothing calls.
    writeFileSync(join(partial, 'libiconv.a'), '!<arch>\n');
    writeFileSync(join(partial, 'link'), WRAPPER, { mode: 0o755 });
  });
  return {
    FLEETDOM_LLD: findLLD(),
    CARGO_ENCODED_RUSTFLAGS: `-Clinker=${join(folder, 'link')}\x1f-Clinker-flavor=ld64.lld`,
    // Without it, rustc looks for Xcode.
    SDKROOT: folder,
  };
}
