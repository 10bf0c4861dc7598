// Finds a Rust toolchain that has the standard library for a target.

import { installDebianPackages } from './debian.mjs';
import { outputOf } from './tools.mjs';

/** @typedef {{ cargo: string, flags: string[], env: Record<string, string> }} Toolchain */

/** @type {(triple: string) => boolean} */
const hasRustupTarget = (triple) =>
  (outputOf(['rustup', 'target', 'list', '--installed']) ?? '').split(/\s+/).includes(triple);

/**
 * rustup's, if it has the target or can add it. Otherwise Debian's, which compiles the standard
 * library from its source.
 * @type {(triple: string) => Toolchain}
 */
export function toolchainFor(triple) {
  if (hasRustupTarget(triple) || outputOf(['rustup', 'target', 'add', triple]) !== undefined) {
    return { cargo: 'cargo', flags: [], env: {} };
  }
  installDebianPackages('rustc-web', 'cargo-web', 'rust-web-src');
  return {
    cargo: '/usr/bin/cargo',
    flags: ['-Zbuild-std=std,panic_unwind'],
    env: { RUSTC: '/usr/bin/rustc', RUSTC_BOOTSTRAP: '1' },
  };
}
